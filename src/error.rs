//! The one error type. It holds its message inline, so that failing never allocates.

use core::fmt::{self, Write};

/// The longest message, in bytes. Longer ones are cut.
pub const MAX_MESSAGE_BYTES: usize = 320;

/// The result of a call that can fail.
pub type Result<T> = core::result::Result<T, Error>;

/// What went wrong, for a program to act on. The numbers never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range.
    Argument = 1,
    /// The configuration is inconsistent or out of range.
    Config = 2,
    /// A given state is inadmissible.
    State = 3,
    /// A given time step is above the stability limit.
    Unstable = 4,
    /// A step could not reach an admissible state. The earlier state is kept.
    StepFailed = 5,
    /// The step limit came before the target time. The last completed step is kept.
    StepLimit = 6,
    /// The call came out of order.
    Sequence = 7,
    /// A buffer is too short or misaligned, or the system refused memory or a thread.
    Resource = 8,
    /// A snapshot is damaged, or belongs to another grid.
    Snapshot = 9,
    /// This CPU or this build lacks what was asked for.
    Unsupported = 10,
}

impl ErrorKind {
    const ALL: [Self; 10] = [
        Self::Argument,
        Self::Config,
        Self::State,
        Self::Unstable,
        Self::StepFailed,
        Self::StepLimit,
        Self::Sequence,
        Self::Resource,
        Self::Snapshot,
        Self::Unsupported,
    ];
}

/// A failure, with a message that names its cause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    cell: Option<[usize; 3]>,
    message: Message,
}

impl Error {
    /// How many numbers [`Self::encode`] writes: four bytes of text fit in each.
    pub(crate) const WORDS: usize = 6 + MAX_MESSAGE_BYTES / 4;

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: fmt::Arguments) -> Self {
        Self { kind, cell: None, message: Message::new(message) }
    }

    pub(crate) fn at(self, cell: [usize; 3]) -> Self {
        Self { cell: Some(cell), ..self }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cell at fault, if there is one: its index in the global grid, counted from 0.
    pub fn cell(&self) -> Option<[usize; 3]> {
        self.cell
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        self.message.as_str()
    }

    /// Spells the error as non-negative whole numbers, which survive a maximum with zeros.
    pub(crate) fn encode(&self) -> [f64; Self::WORDS] {
        let [i, j, k] = self.cell.unwrap_or_default();
        let Message { length, text } = &self.message;
        let head = [self.kind as usize, *length, self.cell.is_some().into(), i, j, k];
        let text = text.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes) as usize);
        let mut words = head.into_iter().chain(text);
        core::array::from_fn(|_| words.next().unwrap_or(0) as f64)
    }

    /// The inverse of [`Self::encode`]; `None` for numbers that it cannot have written.
    pub(crate) fn decode(words: &[f64; Self::WORDS]) -> Option<Self> {
        let [kind, length, has_cell, i, j, k, text @ ..] = words.map(|word| word as usize);
        Some(Self {
            kind: ErrorKind::ALL.into_iter().find(|&known| known as usize == kind)?,
            cell: (has_cell == 1).then_some([i, j, k]),
            message: Message {
                length: length.min(MAX_MESSAGE_BYTES),
                text: core::array::from_fn(|at| (text[at / 4] as u32).to_le_bytes()[at % 4]),
            },
        })
    }
}

/// Text that needs no heap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Message {
    length: usize,
    text: [u8; MAX_MESSAGE_BYTES],
}

impl Message {
    pub(crate) fn new(words: fmt::Arguments) -> Self {
        let mut message = Self { length: 0, text: [0; MAX_MESSAGE_BYTES] };
        // The only failure is a full buffer, which cuts the message.
        let _ = message.write_fmt(words);
        message
    }

    pub(crate) fn as_str(&self) -> &str {
        self.text[..self.length].utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

impl Write for Message {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let room = &mut self.text[self.length..];
        let count = piece.len().min(room.len());
        room[..count].copy_from_slice(&piece.as_bytes()[..count]);
        self.length += count;
        if count == piece.len() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}: {self}", self.kind)
    }
}

impl core::error::Error for Error {}

/// Builds an [`Error`] from a kind and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)+))
    };
}

/// Returns an [`Error`] unless the condition holds. A comparison with NaN does not hold.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::error!($($error)+));
        }
    };
}

pub(crate) use {ensure, error};
