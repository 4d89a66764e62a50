//! The displays of the paper in order, each with what the derivation expects of it.

use nsquares_cas_core::Poly;
use nsquares_derive::Method::{self, First, Second};
use nsquares_derive::{Family, Pair, Ring};

use super::derived::Derived;
use super::scope::Scope;
use crate::compare::Freedom::{self, Exact, Factor, Roots};

type Values = Vec<(String, Poly)>;

/// What the statements of a display say.
pub(super) enum Check {
    /// They give these names their values. Those `implied` by an ellipsis need not be printed.
    Names {
        values: Values,
        implied: &'static [&'static str],
        freedom: Freedom,
    },
    /// Each is a chain of expressions that all have one of these values.
    Chains(Values),
    /// One equation says that this polynomial vanishes.
    Condition(Poly),
    /// They are the squares of these roots.
    Squares(Values),
}

/// One display of the paper, or one list of vectors that runs over several.
pub(super) struct Entry {
    pub(super) label: Option<&'static str>,
    /// Its number in the published paper.
    pub(super) equation: Option<&'static str>,
    /// What it is called where it has no number.
    pub(super) title: String,
    pub(super) check: Check,
    /// What its names stand for.
    pub(super) scope: Scope,
}

impl Entry {
    fn numbered(equation: &'static str, label: &'static str, check: Check) -> Self {
        let label = Some(label).filter(|label| !label.is_empty());
        Self {
            label,
            equation: Some(equation),
            title: equation.to_owned(),
            check,
            scope: Scope::default(),
        }
    }

    fn unnumbered(title: String, check: Check) -> Self {
        Self {
            label: None,
            equation: None,
            title,
            check,
            scope: Scope::default(),
        }
    }

    fn with(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }
}

fn names(values: Values, freedom: Freedom) -> Check {
    Check::Names {
        values,
        implied: &[],
        freedom,
    }
}

fn chain(name: &str, value: Poly) -> Check {
    Check::Chains(vec![(name.to_owned(), value)])
}

fn own<const N: usize>(values: [(&str, Poly); N]) -> Values {
    values.map(|(name, value)| (name.to_owned(), value)).into()
}

fn column(letter: char, family: &Family) -> Values {
    let forms = if letter == 'x' {
        family.x()
    } else {
        family.y()
    };
    (1..)
        .zip(forms)
        .map(|(j, form)| (format!("{letter}{j}"), form.to_poly(family.variables())))
        .collect()
}

pub(super) fn entries(derived: &Derived) -> Vec<Entry> {
    [
        lemma1(derived),
        lemma2(derived),
        lemma3(derived),
        lemma4(derived),
        families(derived),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The defining equations must hold for a derived family.
fn lemma1(derived: &Derived) -> Vec<Entry> {
    let family = derived.family(5, First);
    let s = family.solution().pairs()[0].norm();
    let scope = Scope::of(
        [
            column('x', family),
            column('y', family),
            own([("s", s.clone())]),
        ]
        .concat(),
    )
    .for_n(family.n());
    vec![
        Entry::numbered("2.1", "diophchn", chain("s", s.clone())).with(scope.clone()),
        Entry::numbered("2.2", "csum", chain("s", s)).with(scope),
    ]
}

fn lemma2(derived: &Derived) -> Vec<Entry> {
    let norm = |equation| chain("norm", derived.value(equation, "norm"));
    let [u, v] =
        [["u1", "u2"], ["v1", "v2"]].map(|[x, y]| Pair::new(Poly::variable(x), Poly::variable(y)));
    vec![
        Entry::numbered("2.3", "defphi", Check::Chains(derived.values("2.3"))),
        Entry::numbered("2.4", "diophchn4", norm("2.10")).with(Scope::of(derived.values("2.5"))),
        Entry::numbered("2.5", "valabchn4", names(derived.values("2.5"), Exact)),
        Entry::numbered("2.6", "defpsi", Check::Chains(derived.values("2.6"))),
        Entry::numbered("2.7", "diophchn8", norm("2.11")).with(Scope::of(derived.values("2.8"))),
        Entry::numbered("2.8", "valabchn8", names(derived.values("2.8"), Exact)),
        Entry::numbered("2.9", "compident", chain("norm", u.times(&v).norm())),
        Entry::numbered("2.10", "csumchn4", norm("2.10")),
        Entry::numbered("2.11", "csumchn8", norm("2.11")),
    ]
}

/// Lemma 3, its proof and Corollary 1, with n and m symbolic.
fn lemma3(derived: &Derived) -> Vec<Entry> {
    // The first pair stands for all that repeat, of which the paper names the second and the last.
    let repeated = |equation: &str, last: &str| -> Values {
        let values = derived.values(equation);
        let copies = values
            .iter()
            .filter_map(|(name, value)| Some((name.strip_suffix('1')?, value)));
        let copies = copies.flat_map(|(letter, value)| {
            ["2", last].map(|index| (format!("{letter}{index}"), value.clone()))
        });
        values.iter().cloned().chain(copies).collect()
    };
    let general = |equation| repeated(equation, "_{n-2}");
    let square = |equation| repeated(equation, "_{n-1}");
    let roots = |values| Check::Names {
        values,
        implied: &["x2", "y2"],
        freedom: Roots,
    };
    let n_by_m = own([("n", Poly::variable("m").squared().plus(&Poly::constant(1)))]);
    let proof = |equation: &str, names: &[&str], values: Values| {
        let sums = names
            .iter()
            .map(|name| (format!("{name}^2"), derived.value(equation, name).squared()))
            .collect();
        Entry::unnumbered("the proof of Lemma 3".to_owned(), Check::Chains(sums))
            .with(Scope::of(values))
    };
    vec![
        Entry::numbered("2.12", "gennrepeatedsquares", roots(general("2.12"))),
        Entry::numbered("2.13", "splnrepeatedsquares", roots(square("2.13")))
            .with(Scope::of(n_by_m.clone())),
        proof("2.14", &["y1"], general("2.12")),
        proof("2.14", &["y_{n-1}", "y_n"], general("2.12")),
        proof("2.15", &["y1"], [square("2.13"), n_by_m.clone()].concat()),
        Entry::numbered("2.14", "gennrepeatedchain", roots(general("2.14"))),
        Entry::numbered("2.15", "splnrepeatedchain", roots(square("2.15"))).with(Scope::of(n_by_m)),
    ]
}

fn lemma4(derived: &Derived) -> Vec<Entry> {
    let (x, y) = (Poly::variable("x_i"), Poly::variable("y_i"));
    let image = |equation| -> Values {
        let indexed = |name| {
            derived
                .value(equation, name)
                .substitute(&[("x", x.clone()), ("y", y.clone())])
        };
        own([("X_i", indexed("X")), ("Y_i", indexed("Y"))])
    };
    // The sums of 2.17 are written out for this many pairs of free variables.
    let n = 5;
    let sum = |letter: &str| {
        let term =
            |j| Poly::variable(&format!("x{j}")).times(&Poly::variable(&format!("{letter}{j}")));
        (1..=n)
            .map(term)
            .fold(Poly::constant(0), |sum, term| &sum + &term)
    };
    vec![
        Entry::numbered("2.16", "newsolgen", names(image("2.16"), Exact)),
        Entry::numbered(
            "2.17",
            "valPS",
            names(own([("P", sum("y")), ("S", sum("x"))]), Exact),
        )
        .with(Scope::default().for_n(n)),
        Entry::numbered("2.18", "valXY", names(image("2.18"), Exact)),
        Entry::numbered(
            "2.19",
            "oldsolgen",
            names(own([("x_i", x.clone()), ("y_i", y.clone())]), Exact),
        )
        .with(Scope::of(image("2.16"))),
    ]
}

/// Section 4.
fn families(derived: &Derived) -> Vec<Entry> {
    let roots =
        |equation, label| Entry::numbered(equation, label, names(derived.values(equation), Roots));
    let factors =
        |equation, label| Entry::numbered(equation, label, names(derived.values(equation), Factor));
    let condition = |equation, label| {
        Entry::numbered(
            equation,
            label,
            Check::Condition(derived.value(equation, "condition")),
        )
    };
    let discriminant =
        |equation, label| Entry::numbered(equation, label, Check::Chains(derived.values(equation)));
    let in_vectors = |n| Scope::default().with_vectors(derived.family(n, Second).variables());
    let vectors = |n| {
        let family = derived.family(n, Second);
        let title = format!("the vectors of degree {} for n = {n}", family.degree());
        Entry::unnumbered(title, names(column('x', family), Roots)).with(in_vectors(n))
    };
    let example = |n, method: Method| {
        let values = (1..)
            .zip(derived.example(n, method).x())
            .map(|(j, root)| (format!("x{j}"), Poly::constant(root)));
        let title = format!(
            "the example for n = {n}, method {}",
            if method == First { 1 } else { 2 }
        );
        Entry::unnumbered(title, Check::Squares(values.collect()))
    };
    vec![
        roots("4.1", "n5initsolsimple"),
        roots("4.2", ""),
        Entry::numbered(
            "4.3",
            "n5solfin",
            names(column('x', derived.family(5, First)), Roots),
        ),
        example(5, First),
        roots("4.4", "n5initsol"),
        condition("4.5", "n5qdr1"),
        discriminant("4.6", "n5disr1"),
        factors("4.7", "n5valp12"),
        factors("4.8", "n5valr12"),
        roots("4.9", "n5soldeg10").with(in_vectors(5)),
        vectors(5),
        example(5, Second),
        roots("4.10", "n6initsol"),
        roots("4.11", "n6newsol1"),
        example(6, First),
        roots("4.12", "solxyn6"),
        condition("4.13", "n6qds12"),
        discriminant("4.14", "n6diss1"),
        factors("4.15", "n6valr12"),
        factors("4.16", "n6vals12"),
        factors("4.17", "n6valq12"),
        vectors(6),
        example(6, Second),
        roots("4.18", "solxyn7"),
        condition("4.19", "n7qds12"),
        factors("4.20", "n7valr12s12"),
        factors("4.21", "n7valq12"),
        example(7, Second),
        roots("4.22", "solxyn8"),
        condition("4.23", "n8qds12"),
        factors("4.24", "n8valq12r12s12"),
        example(8, Second),
    ]
}
