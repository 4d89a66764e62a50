//! Where one statement ends and the next begins.
//!
//! Starts are found by walking back from each `=`, so a stray bracket spoils one statement only.

use std::ops::Range;

use super::list::{grouping_comma, groups_digits};
use super::rules::ambiguous;
use crate::Error;
use crate::lex::{Bracket, Gap, Kind, Syntax, Token, cover};

/// What a line break means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A display: line breaks of the source are blanks, and a row may start a statement.
    Rows,
    /// `multline`: the rows are one formula.
    Multline,
    /// Text outside any display, where a line may start a statement.
    Lines,
}

/// The tokens of one statement.
pub(super) struct Piece {
    pub range: Range<usize>,
    /// Whether its last side is a list without brackets.
    pub list: bool,
    /// Why it is not certain that this is one statement.
    pub doubt: Option<Error>,
}

pub(super) struct Splitter<'t, 'a> {
    tokens: &'t [Token<'a>],
    layout: Layout,
    syntax: Syntax,
    /// Whether some `+` or `-` between terms has no blank after it.
    tight_signs: bool,
    has_powers: bool,
    pieces: Vec<Piece>,
}

pub(super) fn split(tokens: &[Token], layout: Layout, syntax: Syntax) -> Vec<Piece> {
    let tight_signs = tokens.windows(3).any(|three| {
        let is_sign =
            matches!(three[1].kind, Kind::Plus | Kind::Minus) && !three[1].gap.has(Gap::LINE);
        is_sign && three[0].kind.ends_operand() && three[2].gap == Gap::NONE
    });
    let has_powers = tokens.iter().any(|token| token.kind == Kind::Caret);
    let mut splitter = Splitter {
        tokens,
        layout,
        syntax,
        tight_signs,
        has_powers,
        pieces: Vec::new(),
    };
    let (mut start, mut last_equals) = (0, None);
    for equals in (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Equals) {
        if let Some(next) = splitter.start_before(equals, last_equals) {
            splitter.segment(start..next, last_equals);
            start = next;
        }
        last_equals = Some(equals);
    }
    splitter.segment(start..tokens.len(), last_equals);
    splitter.pieces
}

impl Splitter<'_, '_> {
    fn breaks(&self) -> Gap {
        if self.layout == Layout::Lines {
            Gap::ROW | Gap::LINE
        } else {
            Gap::ROW
        }
    }

    /// Whether operands meet just before the token at `at`.
    fn operands_meet(&self, at: usize) -> bool {
        self.tokens[at - 1].kind.ends_operand() && self.tokens[at].kind.starts_operand()
    }

    /// Where the statement of this `=` starts; `None` if it goes on from the one before.
    fn start_before(&self, equals: usize, last_equals: Option<usize>) -> Option<usize> {
        let tokens = self.tokens;
        let floor = last_equals.map_or(1, |at| at + 2);
        let (mut depth, mut fallback) = (0, None);
        let mut same_row = !tokens[equals].gap.has(self.breaks());
        let mut is_name = true;
        for at in (floor..equals).rev() {
            let (before, token) = (&tokens[at - 1], &tokens[at]);
            depth = (depth - token.kind.nesting()).max(0);
            is_name &= equals - at <= 6
                && (depth > 0
                    || !matches!(
                        token.kind,
                        Kind::Plus | Kind::Minus | Kind::Caret | Kind::Times
                    ))
                && token.kind != Kind::Open(Bracket::Round);
            let new_row = token.gap.has(self.breaks());
            let starts_name = is_name && matches!(token.kind, Kind::Name(_));
            let may_start =
                starts_name || same_row && (last_equals.is_some() || self.layout == Layout::Lines);
            let spaced = token.gap.has(Gap::WIDE | Gap::ALIGN) && last_equals.is_some();
            // In `a &= b \\ -c &= d` the second row has a left side of its own.
            let has_own_left = same_row
                && token.kind == Kind::Minus
                && before.kind.ends_operand()
                && tokens[equals].gap.has(Gap::ALIGN)
                && !token.gap.has(Gap::ALIGN | Gap::WIDE)
                && last_equals.is_some();
            let soft = self.operands_meet(at) && may_start && (new_row || spaced)
                || new_row && has_own_left;
            let ends_formula =
                self.layout == Layout::Lines && new_row && self.break_at(at, true) == Ok(true);
            if before.kind == Kind::Stop
                || depth == 0 && (before.kind == Kind::Comma || soft || ends_formula)
            {
                return Some(at);
            }
            if soft || before.kind == Kind::Comma && token.gap.has(self.breaks() | Gap::WIDE) {
                fallback = fallback.or(Some(at));
            }
            same_row &= !new_row;
        }
        let depth = depth
            - tokens
                .get(floor - 1)
                .map_or(0, |token| token.kind.nesting());
        fallback.filter(|_| depth > 0 && same_row_start(tokens, fallback, equals, self.breaks()))
    }

    /// Splits the tokens from one statement's start to the next: what follows its last `=` may
    /// hold further statements that have none.
    fn segment(&mut self, range: Range<usize>, last_equals: Option<usize>) {
        let tokens = self.tokens;
        let tail = last_equals.map_or(range.start, |at| at + 1);
        let balanced = tokens[tail..range.end]
            .iter()
            .map(|token| token.kind.nesting())
            .sum::<isize>()
            == 0;
        let last = tokens[..range.end]
            .iter()
            .rposition(|token| !token.kind.is_separator())
            .unwrap_or(0);
        let mut named = last_equals.is_some();
        let (mut start, mut depth, mut list, mut doubt) = (range.start, 0, false, None);
        for at in tail..range.end {
            let token = &tokens[at];
            let mut cut = token.kind == Kind::Stop && (depth == 0 || !balanced);
            if depth == 0 && token.kind == Kind::Comma && (balanced || !named) {
                list = list || named && at < last && self.starts_list(start, tail, at);
                cut = !list;
                if groups_digits(tokens, at) {
                    (cut, doubt) = (false, doubt.or(Some(grouping_comma(token.span.clone()))));
                }
            } else if depth == 0 && at > start.max(tail) && (balanced || !named) {
                match self.break_at(at, named) {
                    Ok(is_break) => cut |= is_break,
                    Err(error) => doubt = doubt.or(Some(error)),
                }
            }
            if cut {
                self.push(start..at, std::mem::take(&mut list), doubt.take());
                (start, named, depth) = (at, false, 0);
            }
            depth = (depth + token.kind.nesting()).max(0);
        }
        self.push(start..range.end, list, doubt);
    }

    /// Whether the statement so far is a name, `=` and an integer, as in `i = 1`.
    fn starts_list(&self, start: usize, tail: usize, comma: usize) -> bool {
        let value = self.tokens[tail..comma]
            .iter()
            .skip_while(|token| token.kind == Kind::Minus);
        tail == start + 2 && value.map(|token| token.kind.is_number()).eq([true])
    }

    /// Whether the layout before the token at `at`, outside all brackets, starts a new formula.
    fn break_at(&self, at: usize, named: bool) -> Result<bool, Error> {
        let (before, token) = (&self.tokens[at - 1], &self.tokens[at]);
        let new_line =
            self.layout == Layout::Lines && token.gap.has(Gap::LINE) && !token.gap.has(Gap::ROW);
        let doubt = |what: &str| {
            let hint = "put a comma between two formulas; to continue one, indent the line and start it with +, - or *";
            Err(ambiguous(what, hint, cover(&before.span, &token.span)))
        };
        if token.kind == Kind::Minus
            && before.kind.ends_operand()
            && new_line
            && !token.gap.has(Gap::INDENT)
        {
            let tight = self
                .tokens
                .get(at + 1)
                .is_some_and(|next| next.gap == Gap::NONE);
            let is_spaced_code = !self.tight_signs && self.syntax != Syntax::Tex;
            return match (token.gap.has(Gap::PARAGRAPH), tight) {
                (true, true) => Ok(true),
                (false, false) => Ok(false),
                (false, true) if self.syntax == Syntax::Code && is_spaced_code => Ok(true),
                (false, true) if named || self.syntax == Syntax::Tex => Ok(false),
                (false, true) if is_spaced_code => Ok(true),
                _ => doubt("this line may continue the formula above or start another"),
            };
        }
        if !self.operands_meet(at) || self.layout == Layout::Multline {
            return Ok(false);
        }
        let after_integer =
            before.kind.is_number() && !(at >= 2 && self.tokens[at - 2].kind.is_script());
        if new_line {
            let is_tex = self.syntax == Syntax::Tex;
            let is_product = token.gap.has(Gap::THIN)
                || is_tex && (named || token.kind == Kind::Open(Bracket::Group));
            let is_unsure = token.gap.has(Gap::INDENT) && !token.kind.is_number()
                || named && self.syntax != Syntax::Code
                || is_tex && !token.kind.is_number();
            let may_be_exponent = matches!(&token.kind, Kind::Number(digits) if digits.len() <= 3)
                && !before.kind.is_number()
                && !self.has_powers
                && self.syntax != Syntax::Code
                && self
                    .tokens
                    .get(at + 1)
                    .is_some_and(|next| matches!(next.kind, Kind::Plus | Kind::Minus));
            return match () {
                () if token.gap.has(Gap::PARAGRAPH) => Ok(true),
                () if may_be_exponent => {
                    doubt("this number may be an exponent that fell to its own line in copying")
                }
                () if is_product || named && after_integer && token.kind.is_number() => Ok(false),
                () if is_unsure => {
                    doubt("this line may be a factor of the formula above or another formula")
                }
                () => Ok(true),
            };
        }
        if named || !token.gap.has(Gap::ROW | Gap::WIDE | Gap::ALIGN) {
            return Ok(false);
        }
        if token.kind.is_number() {
            // Two integers across a row may be one, which the parser refuses.
            return Ok(!(after_integer && token.gap.has(Gap::ROW)));
        }
        if token.gap.has(Gap::ROW) && !token.gap.has(Gap::WIDE) && !after_integer {
            return doubt("this row may be a factor of the formula above or another formula");
        }
        Ok(false)
    }

    fn push(&mut self, mut range: Range<usize>, list: bool, doubt: Option<Error>) {
        while !range.is_empty() && self.tokens[range.start].kind.is_separator() {
            range.start += 1;
        }
        while !range.is_empty() && self.tokens[range.end - 1].kind.is_separator() {
            range.end -= 1;
        }
        if !range.is_empty() {
            self.pieces.push(Piece { range, list, doubt });
        }
    }
}

/// Whether no row starts between `start` and its `=`.
fn same_row_start(tokens: &[Token], start: Option<usize>, equals: usize, breaks: Gap) -> bool {
    start.is_some_and(|start| {
        !tokens[start + 1..=equals]
            .iter()
            .any(|token| token.gap.has(breaks))
    })
}
