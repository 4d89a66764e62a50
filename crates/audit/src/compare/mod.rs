//! Compares a group of named values up to what the mathematics allows.

mod scale;

use nsquares_cas_core::Fraction;

use crate::Verdict;
use scale::Scale;

/// What may differ between two groups that are still equivalent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Freedom {
    /// Nothing.
    Exact,
    /// One factor for each pair (p1, p2), or for an equation that is set to 0.
    Factor,
    /// The sign of each root, the order of the pairs (xⱼ, yⱼ), and one factor common to all.
    Roots,
}

/// A named value. In `x3`, `x` is the column and `3` the row.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) name: String,
    /// `None` if it cannot be read. It then only keeps its place.
    pub(crate) value: Option<Fraction>,
}

impl Member {
    fn column(&self) -> &str {
        self.name
            .split(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or_default()
    }

    fn row(&self) -> &str {
        &self.name[self.column().len()..]
    }
}

/// The verdict on one printed member.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// `Equal`, `Equivalent` or `Differs`.
    pub(crate) verdict: Verdict,
    /// What it is equivalent up to; otherwise empty.
    pub(crate) detail: String,
    /// The place of the derived member that it stands for, if there is one.
    pub(crate) partner: Option<usize>,
    /// What should be printed in its place, if there is a partner.
    pub(crate) target: Option<Fraction>,
}

/// One outcome for each of `printed`. A derived member that is no one's partner is missing.
pub(crate) fn compare(printed: &[Member], derived: &[Member], freedom: Freedom) -> Vec<Outcome> {
    let group = |member: &Member| {
        if freedom == Freedom::Factor {
            member.column().to_owned()
        } else {
            String::new()
        }
    };
    let mut outcomes: Vec<Option<Outcome>> = vec![None; printed.len()];
    for first in 0..printed.len() {
        if outcomes[first].is_none() {
            let places: Vec<usize> = (first..printed.len())
                .filter(|&at| group(&printed[at]) == group(&printed[first]))
                .collect();
            let members = Group {
                printed: places.iter().map(|&at| &printed[at]).collect(),
                derived,
                freedom,
            };
            for (at, outcome) in places.into_iter().zip(members.judge()) {
                outcomes[at] = Some(outcome);
            }
        }
    }
    outcomes.into_iter().flatten().collect()
}

/// Whether a printed row may be paired with a derived one.
type Rule<'a> = &'a dyn Fn(&str, &str) -> bool;

/// Members that share one common factor.
struct Group<'a> {
    printed: Vec<&'a Member>,
    derived: &'a [Member],
    freedom: Freedom,
}

impl Group<'_> {
    /// Keeps the factor 1 unless another makes everything agree, or nothing agrees without one.
    fn judge(&self) -> Vec<Outcome> {
        let agreeing = |outcomes: &[Outcome]| {
            outcomes
                .iter()
                .filter(|outcome| !outcome.verdict.fails())
                .count()
        };
        let readable = self
            .printed
            .iter()
            .filter(|member| member.value.is_some())
            .count();
        let plain = self.judge_with(&Scale::one());
        if self.freedom == Freedom::Exact || agreeing(&plain) == readable {
            return plain;
        }
        let mut scales = self.scales();
        scales.sort_by_key(|scale| scale.above.height_bits() + scale.below.height_bits());
        let mut best = plain;
        let may_be_partial = agreeing(&best) == 0;
        for scale in scales {
            let outcomes = self.judge_with(&scale);
            // Any one value is some ratio of polynomials times any other.
            let is_evidence = readable > 1 || scale.below.degree() == 0;
            if agreeing(&outcomes) == readable && is_evidence {
                return outcomes;
            }
            if may_be_partial && scale.is_small_number() && agreeing(&outcomes) > agreeing(&best) {
                best = outcomes;
            }
        }
        best
    }

    /// The ratios of the first two printed values to the derived ones that they may stand for.
    fn scales(&self) -> Vec<Scale> {
        let mut scales = Vec::new();
        let readable = self
            .printed
            .iter()
            .filter_map(|member| Some((member, member.value.as_ref()?)));
        for (member, value) in readable.take(2) {
            let is_candidate = |other: &&Member| {
                other.name == member.name
                    || self.freedom == Freedom::Roots && other.column() == member.column()
            };
            for other in self.derived.iter().filter(is_candidate) {
                let Some(mut scale) = other
                    .value
                    .as_ref()
                    .and_then(|other| Scale::between(value, other))
                else {
                    continue;
                };
                if self.freedom == Freedom::Roots && scale.above.is_negative() {
                    scale.above = -&scale.above;
                }
                if !scales.contains(&scale) {
                    scales.push(scale);
                }
            }
        }
        scales
    }

    fn judge_with(&self, scale: &Scale) -> Vec<Outcome> {
        let is_one = *scale == Scale::one();
        let scaled = |member: &Member| {
            if is_one {
                member.value.clone()
            } else {
                scale.apply(member.value.as_ref()?)
            }
        };
        let targets: Vec<Option<Fraction>> = self.derived.iter().map(scaled).collect();
        let rows = self.match_rows(&targets);
        let judge = |member: &&Member| {
            let row = rows
                .iter()
                .find(|(from, _)| *from == member.row())
                .map(|&(_, to)| to);
            let partner = row.and_then(|row| self.partner(member, row));
            let mut target = partner.and_then(|at| targets[at].clone());
            let mut freedoms = Vec::new();
            if let (Some(value), Some(target), Freedom::Roots) =
                (&member.value, &mut target, self.freedom)
                && is_nearer_the_negative(value, target)
            {
                *target = -&*target;
                freedoms.push("the sign of the root".to_owned());
            }
            if member.value.is_none() || member.value != target {
                return Outcome {
                    verdict: Verdict::Differs,
                    detail: String::new(),
                    partner,
                    target,
                };
            }
            if let Some(other) = partner
                .map(|at| &self.derived[at].name)
                .filter(|name| **name != member.name)
            {
                freedoms.push(format!("the order of the roots (it stands for {other})"));
            }
            if !is_one {
                freedoms.push(format!("the common factor {}", scale.describe()));
            }
            let (verdict, detail) = match freedoms.is_empty() {
                true => (Verdict::Equal, String::new()),
                false => (
                    Verdict::Equivalent,
                    format!("up to {}", freedoms.join(" and ")),
                ),
            };
            Outcome {
                verdict,
                detail,
                partner,
                target,
            }
        };
        self.printed.iter().map(judge).collect()
    }

    fn partner(&self, member: &Member, row: &str) -> Option<usize> {
        self.derived
            .iter()
            .position(|other| other.column() == member.column() && other.row() == row)
    }

    /// Pairs printed rows with derived ones: those that agree in place, then those that agree
    /// elsewhere, then the rest in place if that is free, then with whatever is left.
    fn match_rows(&self, targets: &[Option<Fraction>]) -> Vec<(&str, &str)> {
        let (mut from, mut to) = (
            rows(self.printed.iter().copied()),
            rows(self.derived.iter()),
        );
        let known = to.clone();
        let agrees = |from: &str, to: &str| {
            self.printed
                .iter()
                .filter(|member| member.row() == from)
                .all(|member| {
                    let target = self.partner(member, to).and_then(|at| targets[at].as_ref());
                    member
                        .value
                        .as_ref()
                        .zip(target)
                        .is_some_and(|(value, target)| value == target || *value == -target)
                })
        };
        let in_place = |from: &str, to: &str| from == to;
        let rules: &[Rule<'_>] = match self.freedom {
            Freedom::Roots => &[
                &|from, to| from == to && agrees(from, to),
                &|from, to| known.contains(&from) && agrees(from, to),
                &in_place,
                &|from, _| known.contains(&from),
            ],
            _ => &[&in_place],
        };
        let mut matched = Vec::new();
        for rule in rules {
            from.retain(|&row| {
                let found = to.iter().position(|other| rule(row, other));
                matched.extend(found.map(|at| (row, to.remove(at))));
                found.is_none()
            });
        }
        matched
    }
}

/// Whether fewer terms differ from −`target` than from `target`. A tie goes by the leading terms.
fn is_nearer_the_negative(value: &Fraction, target: &Fraction) -> bool {
    let [sum, difference] =
        [value + target, value - target].map(|rest| rest.numerator().term_count());
    sum < difference
        || sum == difference && value.numerator().is_negative() != target.numerator().is_negative()
}

fn rows<'a>(members: impl Iterator<Item = &'a Member>) -> Vec<&'a str> {
    let mut rows = Vec::new();
    for member in members {
        if !rows.contains(&member.row()) {
            rows.push(member.row());
        }
    }
    rows
}
