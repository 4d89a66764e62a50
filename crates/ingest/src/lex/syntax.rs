//! Which conventions a text follows.

/// The conventions that decide what `t^23`, `ab` and `{…}` mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// LaTeX: a script is one character, a letter is a name, and braces print nothing.
    Tex,
    /// Nothing shows whether it is LaTeX. What the two read differently is refused.
    Unmarked,
    /// Plain text with implicit products: a script is a whole number, and `ab` is a·b.
    Typed,
    /// Plain text with both `*` and implicit products, so that `ab` is ambiguous.
    Mixed,
    /// Code: a word is a name.
    Code,
}

impl Syntax {
    /// Judges by the marks in `text`. `is_code` tells of marks that the caller has removed.
    pub fn of(text: &str, is_code: bool) -> Self {
        let (mut star, mut plain, mut implicit, mut code, mut braced) =
            (false, false, false, is_code, false);
        for line in text.lines() {
            let bytes = line.as_bytes();
            let mut in_word = false;
            for (at, &byte) in bytes.iter().enumerate() {
                if byte.is_ascii_digit() {
                    plain |= in_word;
                    implicit |= !in_word
                        && bytes
                            .get(at + 1)
                            .is_some_and(|&next| next.is_ascii_alphabetic());
                    continue;
                }
                let after_digit = at > 0 && bytes[at - 1].is_ascii_digit();
                implicit |= byte == b'(' && after_digit && !in_word;
                in_word = byte.is_ascii_alphabetic();
                match (byte, bytes.get(at + 1)) {
                    (b'%', _) => break,
                    (b'\\', Some(_)) if !line[at + 1..].trim().is_empty() => return Self::Tex,
                    (b'\\', _) if at > 0 && bytes[at - 1] == b'\\' => return Self::Tex,
                    (b'&' | b'$', _) | (b'^', Some(b'{')) => return Self::Tex,
                    (b'_', Some(b'{')) => braced = true,
                    (b'*', _) => star = true,
                    (b':', Some(b'=')) => code = true,
                    (b')', Some(b'(')) => implicit = true,
                    (b'^', Some(b'(')) => plain = true,
                    // A no-break space (C2 A0) or a minus sign (E2 88 92) says nothing; a superscript does.
                    (0xC2, Some(0xB2 | 0xB3 | 0xB9)) | (0xE2, Some(0x81 | 0x82)) => plain = true,
                    _ => {}
                }
            }
        }
        match (star, implicit) {
            // Our own text has names such as x_{n-1}.
            _ if braced && !star && !code => Self::Tex,
            (true, true) => Self::Mixed,
            (true, false) => Self::Code,
            (false, false) if code => Self::Code,
            _ if plain || code => Self::Typed,
            _ => Self::Unmarked,
        }
    }

    /// Whether the text is known not to be LaTeX.
    pub fn is_plain(self) -> bool {
        !matches!(self, Self::Tex | Self::Unmarked)
    }
}
