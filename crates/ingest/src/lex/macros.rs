//! The user's own simple macros.

use std::collections::HashMap;

use super::Cursor;
use crate::Span;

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
