//! What went wrong, and where.

/// A range of bytes in the decoded text.
pub type Span = std::ops::Range<usize>;

/// A fault in the input: its cause, its place, and often a way to mend it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    span: Span,
    hint: Option<String>,
    is_limit: bool,
}

impl Error {
    /// An error with this cause at this place.
    pub fn new(message: impl Into<String>, span: Span) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            span,
            hint: None,
            is_limit: false,
        }))
    }

    /// An error for input that is past a limit.
    pub(crate) fn limit(message: impl Into<String>, span: Span) -> Self {
        let mut error = Self::new(message, span);
        error.0.is_limit = true;
        error
    }

    /// Whether the input is past one of the [limits](crate::limits), rather than wrong.
    pub fn is_limit(&self) -> bool {
        self.0.is_limit
    }

    /// The same error with a way to mend it.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// The same error at another place.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span = span;
        self
    }

    /// The place of the fault.
    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// A way to mend the input, if one is known.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

/// The start of `text`, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(24).collect();
    if characters.next().is_some() {
        start + "…"
    } else {
        start
    }
}
