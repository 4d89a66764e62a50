//! The listing that `search smallest` writes: `73225: 44 117 240`, one solution a line.

use rug::Integer;

use super::clean::lines;
use super::entry::{Body, Entry};
use crate::{Expr, ExprKind, limits};

/// One set of roots a line, if every line has this form and starts with the sum of their squares.
pub(super) fn entries(text: &str) -> Option<Vec<Entry>> {
    let integer = |digits: &str| {
        digits
            .bytes()
            .all(|byte| byte.is_ascii_digit())
            .then(|| digits.parse::<Integer>().ok())?
    };
    let rows = lines(text).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'));
    let mut entries = Vec::new();
    for (set, (start, line)) in rows.enumerate() {
        let (sum, roots) = line.trim_end().split_once(": ")?;
        let (mut rest, mut at) = (integer(sum)?, start + sum.len() + 2);
        for (index, digits) in (1..).zip(roots.split(' ')) {
            let root = integer(digits).filter(|_| entries.len() < limits::FORMULAS)?;
            rest -= root.square_ref();
            let span = at..at + digits.len();
            at = span.end + 1;
            let body = Body::Equal(vec![Expr {
                kind: ExprKind::Integer(root),
                span: span.clone(),
            }]);
            entries.push(Entry {
                set,
                ..Entry::new(Some(format!("x{index}")), span, Ok(body))
            });
        }
        rest.is_zero().then_some(())?;
    }
    Some(entries)
}
