//! The places in a document where mathematics starts or ends.

use super::Numbering;
use crate::lex::Cursor;
use crate::parse::Layout;

/// What the walk stops at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Event<'a> {
    /// `\[` counts as the environment `[`.
    Begin(&'a str),
    End(&'a str),
    Dollar,
    Paragraph,
    Command(&'a str),
}

/// How the display environment `name` lays out and numbers its rows, and whether each has a number.
pub(super) fn display_kind(name: &str) -> Option<(Layout, Numbering, bool)> {
    let (layout, numbering) = match name.trim_end_matches('*') {
        "[" | "displaymath" | "math" => (Layout::Rows, Numbering::None),
        "equation" => (Layout::Rows, Numbering::Once),
        "multline" | "dmath" => (Layout::Multline, Numbering::Once),
        "align" | "alignat" | "flalign" | "gather" | "eqnarray" | "IEEEeqnarray" => {
            (Layout::Rows, Numbering::EachRow)
        }
        _ => return None,
    };
    Some((
        layout,
        if name.ends_with('*') {
            Numbering::None
        } else {
            numbering
        },
        numbering == Numbering::EachRow,
    ))
}

/// The event that the command `name` makes if it opens or closes something.
pub(super) fn delimiter<'a>(name: &'a str, cursor: &mut Cursor<'a>) -> Option<Event<'a>> {
    match name {
        "[" | "(" => Some(Event::Begin(name)),
        "]" => Some(Event::End("[")),
        ")" => Some(Event::End("(")),
        "begin" | "end" => {
            let mut ahead = *cursor;
            ahead.take_while(|c| c == ' ');
            let environment = ahead
                .eat("{")
                .then(|| ahead.take_while(|c| c.is_ascii_alphabetic() || c == '*'))?;
            ahead.eat("}").then(|| *cursor = ahead)?;
            Some(if name == "begin" {
                Event::Begin(environment)
            } else {
                Event::End(environment)
            })
        }
        _ => None,
    }
}
