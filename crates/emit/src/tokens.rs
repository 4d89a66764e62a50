//! An expression as the pieces between which a line may break.

use std::borrow::Cow;

use crate::decimal::{Number, Numbers};
use crate::expression::{Expression, Sum};

/// The terms in one bracket of a long sum. SymPy adds in time quadratic in this.
const GROUP: usize = 16;

/// Text, and how wide it is in its [`Notation`]'s unit.
pub type Piece<'s> = (Cow<'s, str>, usize);

/// What ties a token to the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    /// Nothing, and no line break.
    Tight,
    /// A product within a term.
    Times,
    /// A division.
    Over,
    Plus,
    Minus,
    /// The space after a comma.
    Space,
    /// A product with a bracketed factor.
    Factor,
}

pub struct Token<'s> {
    pub joint: Joint,
    pub text: Cow<'s, str>,
    pub width: usize,
    /// Whether the text is digits that may be split over lines.
    pub is_digits: bool,
}

/// How a format spells and measures mathematics.
pub trait Notation {
    /// The width of digits or of punctuation such as `(` and `,`.
    fn width(&self, text: &str) -> usize;
    /// A joint within a line, or at the start of one.
    fn joint(&self, joint: Joint, starts_line: bool) -> (&'static str, usize);
    /// A power of a variable.
    fn power(&self, variable: &str, exponent: u32) -> Piece<'_>;
    /// A closing bracket with its exponent.
    fn close(&self, exponent: u32) -> Piece<'_>;
    /// A built-up fraction, if there is one that fits a line. Otherwise `/` is used.
    fn fraction(&self, _numerator: &str, _denominator: &str) -> Option<Piece<'_>> {
        None
    }
    /// What the program that reads the output cannot take.
    fn limits(&self) -> Limits {
        Limits::NONE
    }
}

/// The limits of a language's parser, and so the detours that an expression must take.
#[derive(Clone, Copy)]
pub struct Limits {
    /// Longer sums are bracketed in groups, and so are the groups.
    pub terms: usize,
    /// Longer integers are written `(high*10^k + low)`.
    pub digits: usize,
    /// The opening of an exact `n, d)`, where `n/d` between integers is not exact.
    pub rational: Option<&'static str>,
}

impl Limits {
    pub const NONE: Self = Self {
        terms: usize::MAX,
        digits: usize::MAX,
        rational: None,
    };
}

/// The tokens of one formula.
pub struct Tokens<'s> {
    notation: &'s dyn Notation,
    limits: Limits,
    /// The joint of the next token.
    joint: Joint,
    pub list: Vec<Token<'s>>,
}

impl<'s> Tokens<'s> {
    /// `numbers` are those of the expression's sums.
    pub fn of(expression: &Expression, numbers: &'s [Numbers], notation: &'s dyn Notation) -> Self {
        let mut tokens = Self {
            notation,
            limits: notation.limits(),
            joint: Joint::Tight,
            list: Vec::new(),
        };
        if expression.is_vector {
            tokens.vector(&expression.head, &numbers[0]);
        } else if expression.factors.is_empty() {
            tokens.sum(&expression.head, &numbers[0]);
        } else {
            tokens.product(expression, numbers);
        }
        tokens
    }

    /// Appends punctuation.
    pub fn mark(&mut self, text: &'s str) {
        self.push((text.into(), self.notation.width(text)));
    }

    fn push(&mut self, (text, width): Piece<'s>) {
        let joint = std::mem::replace(&mut self.joint, Joint::Tight);
        self.list.push(Token {
            joint,
            text,
            width,
            is_digits: false,
        });
    }

    fn vector(&mut self, sum: &Sum, numbers: &'s Numbers) {
        self.mark("(");
        for j in 0..sum.values.len() {
            if j > 0 {
                self.mark(",");
                self.joint = Joint::Space;
            }
            if sum.is_negative(j) {
                self.mark("-");
            }
            let denominator = self.coefficient(numbers.get(j), false).1;
            self.divide(denominator);
        }
        self.mark(")");
    }

    fn product(&mut self, expression: &Expression, numbers: &'s [Numbers]) {
        if expression.head.is_negative(0) {
            self.mark("-");
        }
        let (mut started, denominator) = self.term(&expression.head, 0, numbers[0].get(0), true);
        for ((sum, power), numbers) in expression.factors.iter().zip(&numbers[1..]) {
            if std::mem::replace(&mut started, true) {
                self.joint = Joint::Factor;
            }
            self.mark("(");
            self.sum(sum, numbers);
            self.push(self.notation.close(*power));
        }
        self.divide(denominator);
    }

    fn sum(&mut self, sum: &Sum, numbers: &'s Numbers) {
        let count = sum.support().count();
        if count == 0 {
            return self.mark("0");
        }
        let group = if count > self.limits.terms {
            GROUP
        } else {
            count
        };
        let sizes = std::iter::successors(Some(group), |size| size.checked_mul(group))
            .take_while(|&size| size < count);
        for (k, j) in sum.support().enumerate() {
            let opened = sizes.clone().filter(|size| k % size == 0).count();
            let is_first = k == 0 || opened > 0;
            if k > 0 {
                self.joint = if sum.is_negative(j) && !is_first {
                    Joint::Minus
                } else {
                    Joint::Plus
                };
            }
            (0..opened).for_each(|_| self.mark("("));
            if is_first && sum.is_negative(j) {
                self.mark("-");
            }
            let denominator = self.term(sum, j, numbers.get(j), false).1;
            self.divide(denominator);
            sizes
                .clone()
                .filter(|size| (k + 1) % size == 0 || k + 1 == count)
                .for_each(|_| self.mark(")"));
        }
    }

    /// Appends term `j` without its sign. Returns as [`coefficient`](Self::coefficient) does.
    fn term(
        &mut self,
        sum: &Sum,
        j: usize,
        number: &'s Number,
        has_factors: bool,
    ) -> (bool, Option<&'s str>) {
        let is_multiplier = has_factors || sum.monomial(j).any(|exponent| exponent > 0);
        let (mut started, denominator) = self.coefficient(number, is_multiplier);
        for (variable, exponent) in sum
            .variables
            .iter()
            .zip(sum.monomial(j))
            .filter(|(_, exponent)| *exponent > 0)
        {
            if std::mem::replace(&mut started, true) {
                self.joint = Joint::Times;
            }
            self.push(self.notation.power(variable, exponent));
        }
        (started, denominator)
    }

    /// Returns whether anything was appended, and the denominator if that is still to come.
    fn coefficient(&mut self, number: &'s Number, is_multiplier: bool) -> (bool, Option<&'s str>) {
        let (numerator, denominator) = (number.numerator.as_str(), number.denominator.as_deref());
        if let Some(denominator) = denominator {
            if let Some(fraction) = self.notation.fraction(numerator, denominator) {
                self.push(fraction);
                return (true, None);
            }
            if let Some(opening) = self.limits.rational.filter(|_| !is_multiplier) {
                self.mark(opening);
                self.integer(numerator);
                self.mark(",");
                self.joint = Joint::Space;
                self.integer(denominator);
                self.mark(")");
                return (true, None);
            }
        }
        let is_shown = !is_multiplier || numerator != "1";
        if is_shown {
            self.integer(numerator);
        }
        (is_shown, denominator)
    }

    fn divide(&mut self, denominator: Option<&'s str>) {
        if let Some(denominator) = denominator {
            self.joint = Joint::Over;
            self.integer(denominator);
        }
    }

    fn integer(&mut self, digits: &'s str) {
        if digits.len() <= self.limits.digits {
            self.mark(digits);
            self.list.last_mut().expect("one was just added").is_digits = true;
            return;
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        self.mark("(");
        self.integer(high);
        self.joint = Joint::Times;
        self.mark("(10");
        self.push(self.notation.close(low.len() as u32));
        let low = low.trim_start_matches('0');
        if !low.is_empty() {
            self.joint = Joint::Plus;
            self.integer(low);
        }
        self.mark(")");
    }
}
