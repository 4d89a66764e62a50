//! Prose as comments that nothing in it can end.

use std::io::{self, Write};

/// How a format writes a comment line.
pub struct Comments {
    pub open: &'static str,
    pub close: &'static str,
    /// Whether a backslash, which may join lines or start an escape, has to be spelled out.
    pub hides_backslash: bool,
}

/// The code point of a character that cannot be shown.
pub fn code_point(c: char) -> String {
    format!("[U+{:04X}]", u32::from(c))
}

impl Comments {
    /// Writes `text` line by line, wrapped between words if there is a `width`.
    pub fn write(&self, out: &mut dyn Write, text: &str, width: Option<usize>) -> io::Result<()> {
        let room = width.map_or(usize::MAX, |width| {
            width - self.open.len() - self.close.len()
        });
        for line in text.lines() {
            let line = self.escape(line);
            let mut rest = line.as_str();
            while let Some(end) = wrap_point(rest, room) {
                self.line(out, &rest[..end])?;
                rest = &rest[end + 1..];
            }
            self.line(out, rest)?;
        }
        Ok(())
    }

    fn line(&self, out: &mut dyn Write, text: &str) -> io::Result<()> {
        // Prose must not pass for the comment that names the variables of vectors.
        let word = text.trim_start_matches(|c: char| !c.is_alphabetic());
        let after = word
            .get(..9)
            .filter(|word| word.eq_ignore_ascii_case("variables"))
            .map(|_| &word[9..]);
        let guard = if after.is_some_and(|after| after.trim_start().starts_with(':')) {
            "(note) "
        } else {
            ""
        };
        writeln!(
            out,
            "{}",
            format!("{}{guard}{text}{}", self.open, self.close).trim_end()
        )
    }

    fn escape(&self, line: &str) -> String {
        let mut safe = String::new();
        for c in line.chars() {
            let is_layout = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if c == '\t' {
                safe.push(' ');
            } else if c.is_control() || is_layout || (c == '\\' && self.hides_backslash) {
                safe += &code_point(c);
            } else {
                safe.push(c);
            }
        }
        if self.close.is_empty() {
            safe
        } else {
            safe.replace("(*", "( *").replace("*)", "* )")
        }
    }
}

/// The space at which to end a line of `room` characters, or the first one after a longer word.
fn wrap_point(text: &str, room: usize) -> Option<usize> {
    let (limit, c) = text.char_indices().nth(room)?;
    let before = text[..limit + c.len_utf8()]
        .rfind(' ')
        .filter(|&end| end > 0);
    before.or_else(|| Some(limit + text[limit..].find(' ')?))
}
