//! Two formula files against each other, matched by name.

mod group;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use nsquares_ingest::{Formula, Value};

use crate::compare::{Freedom, Member};
use crate::{Item, Report, Verdict};
use group::Group;

/// What a report calls the two files.
pub const FILE_LABELS: [&str; 2] = ["first", "second"];

/// A larger family is compared root by root, since seeking its order would take too long.
const LARGEST_FAMILY: usize = 2100;

/// Compares the formulas of two files by name. Starts Symbolica.
///
/// Formulas without a name are matched in order. A name that is given several times is matched
/// within its equation number, if both files have that number, and from the last backwards.
/// The x's and y's may differ by signs, order and a common factor; the pairs p, q, r and s and an
/// equation by a factor. Spans are in the first file; `second_line` gives the line of a place in
/// the second.
pub fn diff_files(
    first: &[Formula],
    second: &[Formula],
    second_line: &dyn Fn(usize) -> usize,
) -> Report {
    let mut groups: BTreeMap<Key, [Vec<Named>; 2]> = BTreeMap::new();
    for (side, (own, other)) in [(first, second), (second, first)].into_iter().enumerate() {
        for (key, named) in keyed(own, other) {
            groups.entry(key).or_default()[side].push(named);
        }
    }
    let judge = |(key, [first, second]): (Key, [Vec<Named>; 2])| {
        Group {
            first: &first,
            second: &second,
            freedom: key.freedom(&first),
            second_line,
        }
        .items()
    };
    let mut items: Vec<Item> = groups.into_iter().flat_map(judge).collect();
    items.sort_by_key(|item| item.span.as_ref().map_or(usize::MAX, |span| span.start));
    let [ours, theirs] = [first, second].map(variables);
    let remark = (ours != theirs && items.iter().any(|item| item.verdict == Verdict::Differs))
        .then(|| {
            let list = |names: BTreeSet<String>| {
                if names.is_empty() {
                    "none".to_owned()
                } else {
                    Vec::from_iter(names).join(", ")
                }
            };
            format!(
                "The variables differ: the first file has {}, and the second {}.",
                list(ours),
                list(theirs)
            )
        });
    Report {
        items,
        remarks: Vec::from_iter(remark),
        ..Report::default()
    }
}

fn variables(formulas: &[Formula]) -> BTreeSet<String> {
    let of = |formula: &Formula| match &formula.value {
        Ok(Value::Vector { variables, .. }) => variables.clone(),
        Ok(Value::Polynomial(value)) => value.numerator().variables(),
        _ => Vec::new(),
    };
    formulas.iter().flat_map(of).collect()
}

/// A formula under the name that it is matched by.
struct Named<'f> {
    name: String,
    formula: &'f Formula,
    value: Option<&'f Value>,
}

impl Named<'_> {
    fn member(&self) -> Member {
        Member {
            name: self.name.clone(),
            value: self.value.map(Value::to_fraction),
        }
    }
}

/// What the formulas that are compared together have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    equation: Option<String>,
    /// How many later formulas have the same name.
    later: usize,
    kind: Kind,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Roots,
    Pair(char),
    Single(String),
}

impl Key {
    fn freedom(&self, first: &[Named]) -> Freedom {
        match self.kind {
            Kind::Roots => Freedom::Roots,
            Kind::Pair(_) if first.len() == 2 => Freedom::Factor,
            _ if first.iter().all(|named| named.formula.vanishes) => Freedom::Factor,
            _ => Freedom::Exact,
        }
    }
}

fn is_root(name: &str) -> bool {
    name.strip_prefix(['x', 'y'])
        .is_some_and(|index| index.parse::<usize>().is_ok())
}

/// Names every formula of `own`, and says in which group it is compared with `other`.
fn keyed<'f>(own: &'f [Formula], other: &[Formula]) -> Vec<(Key, Named<'f>)> {
    let has = |formulas: &[Formula], name: &str| {
        formulas
            .iter()
            .any(|formula| formula.name.as_deref() == Some(name))
    };
    let listed: Vec<&Formula> = own
        .iter()
        .filter(|formula| formula.name.is_none() && !formula.vanishes)
        .collect();
    let is_list = listed.len() >= 3 && !has(own, "x1") && !has(other, "f1");
    let is_squares = is_list
        && listed
            .iter()
            .all(|formula| formula.base.is_some() || formula.value.is_err());
    // Code calls the formulas that have no name f1, f2, and so on.
    let stem = if is_list {
        "x"
    } else if has(other, "f1") && !has(own, "f1") {
        "f"
    } else {
        "formula "
    };
    let (mut formulas, mut equations) = (1.., 1..);
    let mut name = |formula: &Formula| match &formula.name {
        _ if formula.vanishes && stem != "f" => {
            format!("equation {}", equations.next().unwrap_or(0))
        }
        Some(name) => name.clone(),
        None => format!("{stem}{}", formulas.next().unwrap_or(0)),
    };
    let names: Vec<String> = own.iter().map(&mut name).collect();
    let numbers: HashSet<&String> = other
        .iter()
        .filter_map(|formula| formula.equation.as_ref())
        .collect();
    let is_large = own.len().max(other.len()) > LARGEST_FAMILY;
    let mut seen: HashMap<(Option<String>, String), usize> = HashMap::new();
    let key = |(formula, name): (&'f Formula, String)| {
        let repeats = |formulas: &[Formula]| {
            formulas
                .iter()
                .filter(|each| each.name == formula.name)
                .nth(1)
                .is_some()
        };
        let equation = formula.equation.clone().filter(|number| {
            numbers.contains(number)
                && !is_large
                && formula.name.is_some()
                && repeats(own)
                && repeats(other)
        });
        let count = seen.entry((equation.clone(), name.clone())).or_default();
        let kind = match name.as_bytes() {
            _ if is_root(&name) && !is_large => Kind::Roots,
            &[stem @ b'p'..=b's', b'1' | b'2'] => Kind::Pair(stem.into()),
            _ => Kind::Single(name.clone()),
        };
        let value = formula
            .base
            .as_ref()
            .filter(|_| is_squares)
            .or(formula.value.as_ref().ok());
        (
            Key {
                equation,
                later: std::mem::replace(count, *count + 1),
                kind,
            },
            Named {
                name,
                formula,
                value,
            },
        )
    };
    let mut keyed: Vec<_> = own.iter().zip(names).rev().map(key).collect();
    keyed.reverse();
    keyed
}
