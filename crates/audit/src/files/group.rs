//! The verdicts on formulas that are compared together.

use std::collections::HashSet;

use nsquares_ingest::{Formula, Value};

use super::{FILE_LABELS, Named};
use crate::compare::{Freedom, Member, Outcome, compare};
use crate::difference::difference;
use crate::{Item, Sides, Verdict};

pub(super) struct Group<'g, 'f> {
    pub first: &'g [Named<'f>],
    pub second: &'g [Named<'f>],
    pub freedom: Freedom,
    pub second_line: &'g dyn Fn(usize) -> usize,
}

impl Group<'_, '_> {
    pub(super) fn items(&self) -> Vec<Item> {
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
