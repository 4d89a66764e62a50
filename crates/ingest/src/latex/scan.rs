//! The walk through a document's prose.

use super::event::{Event, delimiter, display_kind};
use super::{Counters, Display, Environment};
use crate::error::excerpt;
use crate::lex::{CONTINUED, Cursor, Lexer, Macros, Syntax};
use crate::parse::Statements;
use crate::{Error, Span};

const VERBATIM: [&str; 7] = [
    "verbatim",
    "verbatim*",
    "Verbatim",
    "lstlisting",
    "minted",
    "comment",
    "alltt",
];

pub(crate) struct Scanner<'a> {
    text: &'a str,
    cursor: Cursor<'a>,
    counters: Counters,
    pub lexer: Lexer<'a>,
    parser: Statements<'a>,
    pub displays: Vec<Display>,
    /// The insides of `$…$` and `\(…\)`.
    pub inline: Vec<Span>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, with_repairs: bool) -> Self {
        Self {
            text,
            cursor: Cursor::new(text, 0..text.len()),
            counters: Counters::default(),
            lexer: Lexer::new(text, Syntax::Tex),
            parser: Statements::new(text, Syntax::Tex, with_repairs),
            displays: Vec::new(),
            inline: Vec::new(),
        }
    }

    pub fn run(mut self) -> Result<Self, Error> {
        while let Some((start, event)) = self.next_event()? {
            match event {
                Event::End("document") => break,
                Event::Begin(name) if VERBATIM.contains(&name) => {
                    self.cursor.skip_past(&format!("\\end{{{name}}}"))
                }
                Event::Begin("subequations") => self.counters.subequations(true),
                Event::End("subequations") => self.counters.subequations(false),
                Event::Begin("(") => self.inline(Event::End("("))?,
                Event::Begin(name) => self.display(start, name, Event::End(name))?,
                Event::Dollar if self.cursor.eat("$") => self.display(start, "[", Event::Dollar)?,
                Event::Dollar => self.inline(Event::Dollar)?,
                Event::Command(name) => {
                    if self.command(name).is_none() {
                        self.pay_for_search(start)?;
                    }
                }
                Event::End(_) | Event::Paragraph => {}
            }
        }
        Ok(self)
    }

    /// A search for an argument has failed. It is paid for, so that it cannot be repeated without end.
    fn pay_for_search(&mut self, start: usize) -> Result<(), Error> {
        self.lexer
            .spend(self.cursor.rest().len() / 64, start..self.cursor.at)
    }

    fn next_event(&mut self) -> Result<Option<(usize, Event<'a>)>, Error> {
        loop {
            let Some(offset) = self
                .cursor
                .rest()
                .bytes()
                .position(|byte| b"\\%$\n".contains(&byte))
            else {
                self.cursor.at = self.text.len();
                return Ok(None);
            };
            self.cursor.at += offset;
            let start = self.cursor.at;
            let event = match self.cursor.bump() {
                Some('%') => {
                    self.cursor.skip_line();
                    continue;
                }
                Some('\n')
                    if self
                        .cursor
                        .rest()
                        .trim_start_matches([' ', '\t'])
                        .starts_with('\n') =>
                {
                    Event::Paragraph
                }
                Some('$') => Event::Dollar,
                Some('\\') => {
                    let name = self.cursor.command();
                    // Many authors shorten \begin{equation} to a macro.
                    let alias = self
                        .lexer
                        .macros
                        .get(name)
                        .filter(|definition| definition.parameters == 0);
                    let alias = alias
                        .filter(|definition| definition.body.len() < 40)
                        .and_then(|definition| {
                            let mut body = Cursor::new(self.text, definition.body.clone());
                            body.skip_blanks();
                            let name = body.eat("\\").then(|| body.command())?;
                            delimiter(name, &mut body).filter(|_| body.rest().trim().is_empty())
                        });
                    match alias.or_else(|| delimiter(name, &mut self.cursor)) {
                        Some(event) => event,
                        None => Event::Command(name),
                    }
                }
                _ => continue,
            };
            return Ok(Some((start, event)));
        }
    }

    /// Acts on a command in the prose. `None` if it lacks an argument.
    fn command(&mut self, name: &'a str) -> Option<()> {
        let cursor = &mut self.cursor;
        match name {
            "verb" | "lstinline" => {
                cursor.eat("*");
                let fence = cursor.bump()?;
                cursor.take_while(|c| c != fence && c != '\n');
                cursor.bump();
            }
            "url" => drop(cursor.take_while(|c| c != '}' && c != '\n')),
            "iffalse" => self.skip_conditional(),
            "chapter" | "section" | "subsection"
                if !cursor.rest().trim_start().starts_with('*') =>
            {
                self.counters.step(name);
            }
            "appendix" => self.counters.start_appendix(),
            "stepcounter" | "refstepcounter" => self.counters.step(cursor.argument_text()?),
            "numberwithin" | "counterwithin" | "setcounter" | "addtocounter" => {
                let (counter, value) = (cursor.argument_text()?, cursor.argument_text()?);
                match value.parse() {
                    Ok(value) => self.counters.set(counter, value, name == "addtocounter"),
                    Err(_) if counter == "equation" && name.ends_with("within") => {
                        self.counters.number_within(value)
                    }
                    Err(_) => {}
                }
            }
            "newenvironment" | "renewenvironment" => {
                cursor.argument()?;
                while cursor.option().is_some() {}
                cursor.argument().and(cursor.argument())?;
            }
            _ if Macros::is_definer(name) => self.lexer.macros.define(name, cursor)?,
            _ => {}
        }
        Some(())
    }

    /// Moves past the text that `\iffalse` hides.
    fn skip_conditional(&mut self) {
        let mut depth = 1;
        while depth > 0 && !self.cursor.rest().is_empty() {
            self.cursor.skip_past("\\");
            match self.cursor.command() {
                "fi" => depth -= 1,
                "else" if depth == 1 => depth = 0,
                name if name.starts_with("if") && name != "iff" && name != "ifthenelse" => {
                    depth += 1
                }
                _ => {}
            }
        }
    }

    fn inline(&mut self, closer: Event) -> Result<(), Error> {
        let start = self.cursor.at;
        while let Some((at, event)) = self.next_event()? {
            if event == closer {
                self.inline.push(start..at);
                return self.lexer.spend(1, start..at);
            }
            if event == Event::Paragraph
                || matches!(event, Event::Begin(name) if display_kind(name).is_some())
            {
                self.cursor.at = at;
                break;
            }
        }
        Ok(())
    }

    fn display(&mut self, start: usize, name: &str, closer: Event) -> Result<(), Error> {
        let Some((layout, numbering, has_rows)) = display_kind(name) else {
            return Ok(());
        };
        let opening = start..self.cursor.at;
        if (name.starts_with("alignat") || name.starts_with("IEEE"))
            && self.cursor.argument().is_none()
        {
            self.pay_for_search(start)?;
        }
        let body_start = self.cursor.at;
        // Where the formula most likely ends if it is never closed.
        let mut likely_end = None;
        let mut inner = 0usize;
        let (body_end, closed) = loop {
            let Some((at, event)) = self.next_event()? else {
                break (self.text.len(), false);
            };
            match event {
                _ if event == closer && self.cursor.eat(CONTINUED) => {}
                _ if event == closer && (closer != Event::Dollar || self.cursor.eat("$")) => {
                    break (at, true);
                }
                Event::Begin(name) | Event::End(name) if display_kind(name).is_some() => {
                    break (at, false);
                }
                Event::Command("section" | "subsection") | Event::End("document") => {
                    break (at, false);
                }
                Event::Paragraph => likely_end = likely_end.or(Some(at)),
                Event::Begin(_) => inner += 1,
                Event::End(_) => {
                    inner = inner.saturating_sub(1);
                    likely_end = likely_end.or((inner == 0).then_some(self.cursor.at));
                }
                Event::Dollar | Event::Command(_) => {}
            }
        };
        let body = body_start..if closed {
            body_end
        } else {
            likely_end.unwrap_or(body_end)
        };
        let unclosed = (!closed).then(|| {
            self.cursor.at = body_end;
            Error::new(
                format!("`{}` is never closed", excerpt(&self.text[opening.clone()])),
                opening.clone(),
            )
        });
        let span = start..if closed { self.cursor.at } else { body.end };
        self.lexer.spend(16, opening)?;
        let lexed = self.lexer.lex(body)?;
        let environment = Environment {
            span,
            layout,
            numbering,
            has_rows,
            unclosed,
        };
        self.displays
            .extend(environment.displays(&lexed, &mut self.parser, &mut self.counters));
        Ok(())
    }
}
