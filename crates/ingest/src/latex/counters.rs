//! The numbers that LaTeX gives to equations.

#[derive(Debug, Default)]
pub(super) struct Counters {
    /// Chapter, section and subsection.
    headings: [u32; 3],
    equation: u32,
    /// The level of heading that restarts the equations.
    within: Option<usize>,
    has_chapters: bool,
    in_appendix: bool,
    /// Inside `subequations`, how many equations it has had.
    letter: Option<u32>,
}

fn level(name: &str) -> Option<usize> {
    ["chapter", "section", "subsection"]
        .iter()
        .position(|heading| *heading == name)
}

fn letter(first: u8, number: u32) -> String {
    match number {
        1..=26 => char::from(first + number as u8 - 1).to_string(),
        _ => number.to_string(),
    }
}

impl Counters {
    /// Steps the counter of a heading or of the equations.
    pub fn step(&mut self, name: &str) {
        if name == "equation" {
            self.equation = self.equation.saturating_add(1);
        }
        let Some(level) = level(name) else { return };
        if level == 0 && !self.has_chapters {
            self.has_chapters = true;
            self.within = self.within.or(Some(0));
        }
        self.headings[level] = self.headings[level].saturating_add(1);
        self.headings[level + 1..].fill(0);
        if self.within.is_some_and(|within| level <= within) {
            self.equation = 0;
        }
    }

    /// `\setcounter`, or with `add` `\addtocounter`.
    pub fn set(&mut self, name: &str, value: i32, add: bool) {
        let counter = match level(name) {
            Some(level) => &mut self.headings[level],
            None if name == "equation" => &mut self.equation,
            None => return,
        };
        *counter = if add { *counter } else { 0 }.saturating_add_signed(value);
    }

    pub fn number_within(&mut self, heading: &str) {
        self.within = level(heading);
    }

    pub fn start_appendix(&mut self) {
        self.in_appendix = true;
        self.headings = [0; 3];
    }

    pub fn subequations(&mut self, begins: bool) {
        self.equation = self.equation.saturating_add(u32::from(begins));
        self.letter = begins.then_some(0);
    }

    /// The number of the next equation.
    pub fn next(&mut self) -> String {
        let counter = self.letter.as_mut().unwrap_or(&mut self.equation);
        *counter = counter.saturating_add(1);
        let top = usize::from(!self.has_chapters);
        let mut number = String::new();
        for level in top..self.within.map_or(0, |within| within + 1) {
            let value = self.headings[level];
            number += &if self.in_appendix && level == top {
                letter(b'A', value)
            } else {
                value.to_string()
            };
            number.push('.');
        }
        format!(
            "{number}{}{}",
            self.equation,
            self.letter
                .map_or(String::new(), |count| letter(b'a', count))
        )
    }
}
