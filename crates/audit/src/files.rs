//! Two formula files against each other, matched by name.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use nsquares_ingest::{Formula, Value};

use crate::compare::{Freedom, Member, Outcome, compare};
use crate::difference::difference;
use crate::{Item, Report, Sides, Verdict};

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

struct Group<'g, 'f> {
    first: &'g [Named<'f>],
    second: &'g [Named<'f>],
    freedom: Freedom,
    second_line: &'g dyn Fn(usize) -> usize,
}

impl Group<'_, '_> {
    fn items(&self) -> Vec<Item> {
        let members = [self.first, self.second]
            .map(|side| side.iter().map(Named::member).collect::<Vec<_>>());
        // What only one file has must not keep the rest from agreeing up to a factor or an order.
        let shared = |side: usize| -> Vec<usize> {
            let names: HashSet<&String> = members[1 - side]
                .iter()
                .map(|member| &member.name)
                .collect();
            (0..members[side].len())
                .filter(|&at| names.contains(&members[side][at].name))
                .collect()
        };
        let places = [shared(0), shared(1)];
        let mut members = members.map(|side| side.into_iter().map(Some).collect::<Vec<_>>());
        let [ours, theirs] = [0, 1].map(|side| {
            Vec::from_iter(
                places[side]
                    .iter()
                    .filter_map(|&at| members[side][at].take()),
            )
        });
        let mut items = Vec::new();
        for (at, outcome) in compare(&ours, &theirs, self.freedom)
            .into_iter()
            .enumerate()
        {
            let partner = outcome
                .partner
                .map(|place| (place, &self.second[places[1][place]]));
            let own = &self.first[places[0][at]];
            let mut item = match (&own.formula.value, partner) {
                (Err(error), _) => {
                    let repair = self.repair(own, at, &ours, &theirs);
                    let item =
                        Item::new(&own.name, Verdict::Malformed, format!("{error}; {repair}"));
                    Item {
                        slip: Some(error.span()),
                        ..item
                    }
                }
                (
                    Ok(_),
                    Some((
                        place,
                        partner @ Named {
                            formula:
                                Formula {
                                    value: Err(error), ..
                                },
                            ..
                        },
                    )),
                ) => {
                    let (line, repair) = (
                        (self.second_line)(error.span().start),
                        self.repair(partner, place, &theirs, &ours),
                    );
                    Item::new(
                        &own.name,
                        Verdict::Malformed,
                        format!("in the second file, line {line}: {error}; {repair}"),
                    )
                }
                (Ok(_), partner) => {
                    self.judged(&ours[at], partner.map(|(_, partner)| partner), outcome)
                }
            };
            item.is_vector = matches!(own.value, Some(Value::Vector { .. }));
            items.push(Item {
                equation: own.formula.equation.clone(),
                span: Some(own.formula.span.clone()),
                ..item
            });
        }
        for (side, all) in [self.first, self.second].into_iter().enumerate() {
            let alone = all
                .iter()
                .zip(&members[side])
                .filter(|(_, left)| left.is_some());
            items.extend(alone.map(|(named, _)| self.alone(named, side == 0)));
        }
        items
    }

    fn judged(&self, own: &Member, partner: Option<&Named>, outcome: Outcome) -> Item {
        let (Some(value), Some(partner), Verdict::Differs) = (&own.value, partner, outcome.verdict)
        else {
            return Item::new(&own.name, outcome.verdict, outcome.detail);
        };
        let target = outcome
            .target
            .or_else(|| partner.value.map(Value::to_fraction));
        let terms = target.as_ref().map_or(String::new(), |target| {
            difference(value, target, FILE_LABELS)
        });
        let line = (self.second_line)(partner.formula.span.start);
        let detail = format!(
            "{terms} (against {} on line {line} of the second file)",
            partner.name
        );
        let sides = vec![Sides {
            name: own.name.clone(),
            printed: Some(value.clone()),
            derived: target,
        }];
        Item {
            sides,
            ..Item::new(&own.name, Verdict::Differs, detail)
        }
    }

    /// Whether a repair of `broken`, which is `own[at]`, would agree with `other`.
    fn repair(&self, broken: &Named, at: usize, own: &[Member], other: &[Member]) -> String {
        let agrees = |(_, value): &&(String, Value)| {
            let mut mended = own.to_vec();
            mended[at].value = Some(value.to_fraction());
            !compare(&mended, other, self.freedom)[at].verdict.fails()
        };
        let repairs = &broken.formula.repairs;
        match (repairs.iter().find(agrees), repairs.first()) {
            (Some((repair, _)), _) => format!("after {repair} it would agree"),
            (None, Some((repair, _))) => format!("after {repair} it would still differ"),
            (None, None) => "no obvious repair would make it agree".to_owned(),
        }
    }

    /// The item for a formula that only one file has.
    fn alone(&self, named: &Named, in_first: bool) -> Item {
        let Formula {
            span,
            value,
            equation,
            ..
        } = named.formula;
        let place = if in_first {
            "the first file".to_owned()
        } else {
            format!(
                "the second file, on line {}",
                (self.second_line)(span.start)
            )
        };
        let item = match value {
            Ok(_) => Item::new(
                &named.name,
                Verdict::Missing,
                format!("it is only in {place}"),
            ),
            Err(error) => Item::new(
                &named.name,
                Verdict::Malformed,
                format!("{error}; it is only in {place}"),
            ),
        };
        Item {
            equation: equation.clone(),
            span: in_first.then(|| span.clone()),
            ..item
        }
    }
}
