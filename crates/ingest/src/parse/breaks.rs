//! What a break means where no punctuation says: the same formula, a new one, or an error.

use super::rules::ambiguous;
use super::split::{Layout, Splitter};
use crate::Error;
use crate::lex::{Bracket, Gap, Kind, Syntax, cover};

impl Splitter<'_, '_> {
    /// Whether the layout before the token at `at`, outside all brackets, starts a new formula.
    /// The formula so far is `named` if it has an `=`.
    pub(super) fn break_at(&self, at: usize, named: bool) -> Result<bool, Error> {
        let (before, token) = (&self.tokens[at - 1], &self.tokens[at]);
        let new_line =
            self.layout == Layout::Lines && token.gap.has(Gap::LINE) && !token.gap.has(Gap::ROW);
        let verdict = if token.kind == Kind::Minus && before.kind.ends_operand() && new_line {
            self.minus_starts_line(at, named)
        } else if !self.operands_meet(at) || self.layout == Layout::Multline {
            Ok(false)
        } else if new_line {
            self.operand_starts_line(at, named)
        } else {
            self.operand_in_rows(at, named)
        };
        let hint = "put a comma between two formulas; to continue one, indent the line and start it with +, - or *";
        verdict.map_err(|what| ambiguous(what, hint, cover(&before.span, &token.span)))
    }

    /// Whether the token before `at` is a number that is no script.
    fn follows_integer(&self, at: usize) -> bool {
        self.tokens[at - 1].kind.is_number() && !(at >= 2 && self.tokens[at - 2].kind.is_script())
    }

    /// Programs write `a - b` with blanks and `-b` without, so there the blank decides.
    fn minus_starts_line(&self, at: usize, named: bool) -> Result<bool, &'static str> {
        let gap = self.tokens[at].gap;
        let tight = self
            .tokens
            .get(at + 1)
            .is_some_and(|next| next.gap == Gap::NONE);
        let is_spaced = !self.tight_signs && self.syntax != Syntax::Tex;
        match (gap.has(Gap::PARAGRAPH), tight) {
            _ if gap.has(Gap::INDENT) => Ok(false),
            (true, true) => Ok(true),
            (false, false) => Ok(false),
            (false, true) if is_spaced && (self.syntax == Syntax::Code || !named) => Ok(true),
            (false, true) if named || self.syntax == Syntax::Tex => Ok(false),
            _ => Err("this line may continue the formula above or start another"),
        }
    }

    fn operand_starts_line(&self, at: usize, named: bool) -> Result<bool, &'static str> {
        let (before, token) = (&self.tokens[at - 1], &self.tokens[at]);
        let (is_tex, is_code) = (self.syntax == Syntax::Tex, self.syntax == Syntax::Code);
        let next = self.tokens.get(at + 1).map(|next| &next.kind);
        if token.gap.has(Gap::PARAGRAPH) {
            return Ok(true);
        }
        if let Kind::Number(digits) = &token.kind {
            let is_lowered = digits.len() <= 3 && !before.kind.is_number() && !self.has_powers;
            if is_lowered && !is_code && matches!(next, Some(Kind::Plus | Kind::Minus)) {
                return Err("this number may be an exponent that fell to its own line in copying");
            }
            // The two numbers may be one, which the parser refuses.
            let is_alone = (at == 1 || before.gap.has(Gap::LINE))
                && !is_code
                && matches!(next, Some(Kind::Name(_)));
            if self.follows_integer(at) && (named || is_alone) {
                return Ok(false);
            }
        }
        // Maple breaks its LaTeX anywhere, and puts \, or braces at each factor.
        if token.gap.has(Gap::THIN) || is_tex && token.kind == Kind::Open(Bracket::Group) {
            return Ok(false);
        }
        // Mathematica indents the later lines of its LaTeX.
        let is_indented =
            token.gap.has(Gap::INDENT) && !self.tokens[0].gap.has(Gap::SPACE | Gap::INDENT);
        if is_tex && is_indented && !token.kind.is_number() {
            return Ok(false);
        }
        if is_tex && named && token.kind.nesting() == 1 && before.kind.nesting() == -1 {
            return Ok(false);
        }
        if named && !is_code || (is_tex || token.gap.has(Gap::INDENT)) && !token.kind.is_number() {
            return Err("this line may be a factor of the formula above or another formula");
        }
        Ok(true)
    }

    fn operand_in_rows(&self, at: usize, named: bool) -> Result<bool, &'static str> {
        let (before, token) = (&self.tokens[at - 1], &self.tokens[at]);
        let new_row = token.gap.has(Gap::ROW);
        if !token.gap.has(Gap::ROW | Gap::WIDE | Gap::ALIGN) || matches!(token.kind, Kind::Bad(_)) {
            return Ok(false);
        }
        if token.kind.is_number() {
            // Two integers across a row may be one, which the parser refuses.
            return Ok(!(named || new_row && self.follows_integer(at)));
        }
        // Nobody writes a factor 1, so a row that ends in one ends a sum.
        let ends_sum = self.follows_integer(at) && before.kind == Kind::Number("1".into());
        let is_bracket = named && token.kind.nesting() == 1 && !self.follows_integer(at);
        let goes_on = if new_row {
            token.gap.has(Gap::WIDE) || is_bracket
        } else {
            named || !token.gap.has(Gap::ALIGN)
        };
        if goes_on && !ends_sum {
            return Ok(false);
        }
        Err("this row may be a factor of the formula above or another formula")
    }
}
