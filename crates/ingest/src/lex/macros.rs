//! The user's own simple macros.

use std::collections::HashMap;

use super::{Call, Cursor, Lexer};
use crate::{Error, Span};

/// A macro. Its spans are places in the text that defines it.
#[derive(Clone, Debug)]
pub(crate) struct Macro {
    pub parameters: usize,
    /// The default of an optional first parameter.
    pub default: Option<Span>,
    pub body: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Macros<'a>(HashMap<&'a str, Macro>);

impl<'a> Macros<'a> {
    pub fn get(&self, name: &str) -> Option<&Macro> {
        self.0.get(name)
    }

    pub fn is_definer(command: &str) -> bool {
        matches!(
            command,
            "newcommand"
                | "renewcommand"
                | "providecommand"
                | "DeclareRobustCommand"
                | "def"
                | "gdef"
        )
    }

    /// Reads the definition that follows `definer`. `None` if it is not a simple one.
    pub fn define(&mut self, definer: &str, cursor: &mut Cursor<'a>) -> Option<()> {
        cursor.eat("*");
        let name = cursor.argument_text()?.strip_prefix('\\')?;
        let (mut parameters, mut default) = (0, None);
        cursor.skip_blanks();
        if let Some(count) = cursor.option() {
            parameters = cursor
                .slice(count)
                .trim()
                .parse()
                .ok()
                .filter(|&count| count <= 9)?;
            default = cursor.option();
        }
        while parameters < 9 && cursor.eat(&format!("#{}", parameters + 1)) {
            parameters += 1;
        }
        if definer.ends_with("def") && cursor.peek() != Some('{') {
            self.0.remove(name);
            return None;
        }
        let body = cursor.argument()?;
        if definer != "providecommand" || !self.0.contains_key(name) {
            self.0.insert(
                name,
                Macro {
                    parameters,
                    default,
                    body,
                },
            );
        }
        Some(())
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn use_macro(
        &mut self,
        name: &str,
        cursor: &mut Cursor<'a>,
        span: Span,
        call: Option<&Call>,
    ) -> Result<(), Error> {
        let Some(definition) = self.macros.get(name).cloned() else {
            return Ok(());
        };
        let mut arguments = Vec::from_iter(
            definition
                .default
                .map(|default| cursor.option().unwrap_or(default)),
        );
        while arguments.len() < definition.parameters {
            let Some(argument) = cursor.argument() else {
                self.spend(cursor.rest().len() / 16, span.clone())?;
                self.refuse(
                    format!("`\\{name}` needs {} arguments", definition.parameters),
                    "add them in braces",
                    span,
                );
                return Ok(());
            };
            arguments.push(argument);
        }
        let site = self.site.clone().unwrap_or(span.start..cursor.at);
        self.spend(1 + (cursor.at - span.start) / 64, span)?;
        self.stretch(
            definition.body,
            Some(&Call {
                site,
                arguments,
                outer: call,
            }),
        )
    }

    /// `#1` in the body of a macro.
    pub(super) fn parameter(
        &mut self,
        cursor: &mut Cursor<'a>,
        call: Option<&Call>,
    ) -> Result<(), Error> {
        let start = cursor.at;
        cursor.bump();
        let index = cursor.bump().and_then(|c| c.to_digit(10)?.checked_sub(1));
        match call
            .zip(index)
            .and_then(|(call, index)| Some((call.arguments.get(index as usize)?, call.outer)))
        {
            Some((argument, outer)) => {
                self.spend(argument.len() / 8, start..cursor.at)?;
                self.stretch(argument.clone(), outer)
            }
            None => {
                self.refuse(
                    "the macro has no such parameter",
                    "check its definition",
                    start..cursor.at,
                );
                Ok(())
            }
        }
    }
}
