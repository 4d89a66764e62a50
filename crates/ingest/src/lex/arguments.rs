//! LaTeX commands that take an argument or make a name.

use super::commands::among;
use super::words::{canonical, is_function, is_letter_name};
use super::{Bracket, Call, Cursor, Gap, Kind, Lexer, Macros, Mark};
use crate::error::excerpt;
use crate::{Error, Span};

/// What follows `\end{align*}` where a formula was too long for one environment.
pub(crate) const CONTINUED: &str = "\n% continued\n\\begin{align*}";

/// Commands whose argument is not part of the formula.
const SKIPPED: &str = "phantom hphantom vphantom color vspace noalign";

/// Commands that only place their argument.
const WRAPPERS: &str = "lefteqn shoveleft shoveright boxed smash ensuremath mathclap mathllap mathrlap mathbin \
                        mathrel mathord num numprint";

/// Environments that only lay out rows.
const LAYOUTS: &str = "aligned alignedat split gathered multlined array cases dcases";

/// Words that join two formulas.
const CONNECTIVES: &str = "and where with for when while then so thus hence if let";

fn is_identifier(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

impl<'a> Lexer<'a> {
    /// Reads any other command. `None` if it lacks an argument that it needs.
    pub(super) fn with_argument(
        &mut self,
        name: &'a str,
        cursor: &mut Cursor<'a>,
        span: &Span,
        call: Option<&Call>,
    ) -> Result<Option<()>, Error> {
        if name == "textcolor" && cursor.argument().is_none() {
            return Ok(None);
        }
        let is_font = among(
            "mathit mathrm mathsf mathtt mathbf mathnormal boldsymbol bm operatorname",
            name,
        );
        if is_font || name == "textcolor" || among(WRAPPERS, name) {
            let Some(argument) = cursor.argument() else {
                return Ok(None);
            };
            let word = cursor.slice(argument.clone()).trim().replace(r"\_", "_");
            let is_name =
                is_font && is_identifier(&word) && !cursor.slice(argument.clone()).contains("_");
            let is_escaped_name =
                is_font && is_identifier(&word) && cursor.slice(argument.clone()).contains(r"\_");
            if name == "operatorname" || (name == "mathrm" && is_function(&word)) {
                self.refuse_function(&word, span.start..cursor.at);
            } else if is_name || is_escaped_name {
                self.name(canonical(&word).into_owned(), span.start..cursor.at);
            } else {
                // After `^` the braces of the argument matter; elsewhere they would hide a sum.
                let braces = self.last().is_some_and(Kind::is_script);
                braces.then(|| self.push(Kind::Open(Bracket::Group), span.clone()));
                self.spend(argument.len() / 64, span.clone())?;
                self.stretch(argument, call)?;
                braces.then(|| self.push(Kind::Close(Bracket::Group), span.start..cursor.at));
            }
            return Ok(Some(()));
        }
        Ok(self.annotation(name, cursor, span.clone()))
    }

    fn annotation(&mut self, name: &'a str, cursor: &mut Cursor<'a>, span: Span) -> Option<()> {
        match name {
            "label" => self.mark(Mark::Label(cursor.argument_text()?)),
            "tag" => {
                cursor.eat("*");
                self.mark(Mark::Tag(cursor.argument_text()?));
            }
            "eqno" => {
                self.mark(Mark::Tag(
                    cursor
                        .take_while(|c| c != '\n')
                        .trim()
                        .trim_matches(['(', ')', '{', '}']),
                ));
            }
            "hspace" | "mspace" => {
                cursor.eat("*");
                cursor.argument()?;
                self.gap = self.gap | Gap::SPACE;
            }
            "intertext" | "shortintertext" => {
                cursor.argument()?;
                self.push(Kind::Stop, span.start..cursor.at);
            }
            "text" | "textrm" | "textit" | "textnormal" | "textup" | "mbox" | "hbox" => {
                let words = cursor.argument_text()?;
                self.prose(words, span.start..cursor.at);
            }
            "it" | "rm" => {
                // Maple writes a long name as {\it name}.
                let mut ahead = *cursor;
                ahead.skip_blanks();
                let word = ahead.take_while(|c| c.is_ascii_alphanumeric());
                if is_identifier(word) && !is_function(word) && ahead.peek() == Some('}') {
                    *cursor = ahead;
                    self.name(word, span.start..cursor.at);
                }
            }
            "begin" | "end" => self.environment(name == "begin", cursor, span.start)?,
            _ if among(SKIPPED, name) => _ = cursor.argument()?,
            _ if Macros::is_definer(name) => self.macros.define(name, cursor)?,
            _ if is_letter_name(name) => self.name(name, span),
            _ if is_function(name)
                || among("binom pm mp int lfloor lceil bmod pmod infty", name) =>
            {
                self.refuse_function(&format!("\\{name}"), span);
            }
            _ if among("le leq ge geq ne neq approx equiv in", name) => {
                self.refuse(
                    format!("`\\{name}` is not an equation"),
                    "only equations are read",
                    span,
                );
            }
            _ => {
                let hint = "define it with \\newcommand in the same file, or remove it";
                self.refuse(format!("unknown command `\\{}`", excerpt(name)), hint, span);
            }
        }
        Some(())
    }

    /// The argument of `\text`: a name as Mathematica writes it, a word between formulas, or a fault.
    fn prose(&mut self, words: &'a str, span: Span) {
        let bare = words.trim_matches(|c: char| c.is_whitespace() || ",.;~\\".contains(c));
        if words.is_empty() {
            self.gap = self.gap | Gap::SPACE;
        } else if bare.is_empty() || among(CONNECTIVES, bare) {
            self.push(Kind::Stop, span);
        } else if is_identifier(words)
            && words.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1
        {
            self.name(words, span);
        } else {
            let hint = "move it out of the formula, or write a name as \\mathit{name}";
            self.refuse(
                format!("leftover text `{}` in a formula", excerpt(words)),
                hint,
                span,
            );
        }
    }

    fn environment(&mut self, begins: bool, cursor: &mut Cursor<'a>, start: usize) -> Option<()> {
        let name = cursor.argument_text()?;
        if !begins && cursor.eat(CONTINUED) {
            self.gap = self.gap | Gap::ROW;
            return Some(());
        }
        if begins {
            // A tall brace before a system of equations is no bracket.
            if matches!(&self.out.tokens[..], [brace] if brace.kind == Kind::Open(Bracket::Curly)) {
                self.out.tokens.clear();
                self.out.marks.iter_mut().for_each(|(at, _)| *at = 0);
            }
            self.environments += 1;
            let _ = ["[t]", "[b]", "[c]"]
                .iter()
                .any(|position| cursor.eat(position));
            if matches!(name, "array" | "alignedat") {
                cursor.argument()?;
            }
        } else {
            self.environments = self.environments.saturating_sub(1);
        }
        if !among(LAYOUTS, name) {
            let hint =
                "formulas may be laid out with aligned, split, gathered, multlined, array or cases";
            self.refuse(
                format!("the environment `{}` is not read", excerpt(name)),
                hint,
                start..cursor.at,
            );
        }
        Some(())
    }
}
