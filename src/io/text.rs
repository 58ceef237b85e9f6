//! Text as numbered lines: one at a time for headers, and in blocks that threads parse for the rest.

use memchr::{memchr, memchr_iter, memrchr};

use super::encoding;
use super::faults::{fault, on_line, read_error};
use super::fields::Fields;
use super::limits::{Limits, exceeded};
use super::stream::{Stream, read_more};
use crate::error::{Error, Result};
use crate::runtime::{Buffer, par};

/// Bytes that one task parses: many times the cost of starting it, and still within the cache.
const BLOCK_BYTES: usize = 256 << 10;

/// Blocks read ahead for each thread. More even out the load, and hold more text in memory.
const BLOCKS_PER_THREAD: usize = 8;

/// The most comment lines that are kept for display, and the most bytes of each.
const KEPT_COMMENTS: (usize, usize) = (100, 400);

const DOS_END_MARK: u8 = 0x1a;

/// Whole lines, each with its line feed.
#[derive(Default)]
pub(super) struct LineBlock {
    bytes: Buffer<u8>,
    first_line: u64,
    line_count: usize,
}

impl LineBlock {
    pub(super) fn line_count(&self) -> usize {
        self.line_count
    }

    /// Each line with its number.
    pub(super) fn lines(&self) -> impl Iterator<Item = (u64, &[u8])> {
        let mut start = 0;
        (self.first_line..).zip(memchr_iter(b'\n', &self.bytes)).map(move |(number, end)| {
            (number, &self.bytes[std::mem::replace(&mut start, end + 1)..end])
        })
    }

    /// The lines that are neither blank nor comments.
    pub(super) fn records(&self) -> impl Iterator<Item = (u64, Fields<'_>)> {
        let lines = self.lines().map(|(number, line)| (number, Fields::new(line)));
        lines.filter(|(_, fields)| !fields.is_empty())
    }
}

pub(super) struct Text<'a> {
    stream: Stream<'a>,
    pub(super) limits: Limits,
    /// The comments that [`Self::record`] has passed.
    pub(super) comments: Vec<String>,
    /// Whole lines, which are unread from `at` on.
    ahead: Buffer<u8>,
    at: usize,
    /// The start of the line after those.
    partial: Buffer<u8>,
    lines_read: u64,
    ended: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(stream: Stream<'a>, limits: Limits) -> Result<Self> {
        let mut text = Self {
            stream: encoding::decode(stream)?,
            limits,
            comments: Vec::default(),
            ahead: Buffer::new(),
            at: 0,
            partial: Buffer::new(),
            lines_read: 0,
            ended: false,
        };
        text.refill()?;
        Ok(text)
    }

    /// The number of the last line that was handed out.
    pub(super) fn line_number(&self) -> u64 {
        self.lines_read
    }

    /// The next lines, up to a block of them, which stay unread.
    pub(super) fn preview(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.ahead[self.at..].split(|&byte| byte == b'\n')
    }

    /// Whether the preview reaches the end of the text.
    pub(super) fn is_all_previewed(&self) -> bool {
        self.ended
    }

    pub(super) fn line(&mut self) -> Result<Option<&[u8]>> {
        self.refill()?;
        let Some(length) = memchr(b'\n', &self.ahead[self.at..]) else { return Ok(None) };
        self.lines_read += 1;
        self.at += length + 1;
        Ok(Some(&self.ahead[self.at - 1 - length..self.at - 1]))
    }

    /// Passes `lines` lines, and keeps them as comments.
    pub(super) fn pass_title(&mut self, lines: usize) -> Result<()> {
        let mut comments = std::mem::take(&mut self.comments);
        for _ in 0..lines {
            keep_comment(&mut comments, self.line()?.unwrap_or_default());
        }
        self.comments = comments;
        Ok(())
    }

    /// Passes blank lines and comments, and shows the line after them, which stays unread.
    pub(super) fn peek_record(&mut self) -> Result<Option<&[u8]>> {
        loop {
            self.refill()?;
            let Some(length) = memchr(b'\n', &self.ahead[self.at..]) else { return Ok(None) };
            let span = self.at..self.at + length;
            if !Fields::new(&self.ahead[span.clone()]).is_empty() {
                return Ok(Some(&self.ahead[span]));
            }
            let line = self.ahead[span].trim_ascii();
            let marks = line.iter().take_while(|byte| b"%#-=".contains(byte)).count();
            keep_comment(&mut self.comments, &line[marks..]);
            self.line()?;
        }
    }

    /// Parses the next line that is neither blank nor a comment, which messages call `name`.
    pub(super) fn record<T>(
        &mut self,
        name: &str,
        parse: impl FnOnce(&mut Fields<'_>) -> Result<T>,
    ) -> Result<T> {
        self.peek_record()?;
        let number = self.lines_read + 1;
        let Some(line) = self.line()? else {
            return Err(fault(number, format_args!("the file ends before {name}")));
        };
        parse(&mut Fields::new(line)).map_err(|error| on_line(number, error))
    }

    /// Parses the remaining blocks in parallel while the next are read, and gives `collect` the
    /// results in the order of the file.
    pub(super) fn parse_blocks<T: Send>(
        &mut self,
        parse: impl Fn(&LineBlock) -> Result<T> + Send + Sync,
        mut collect: impl FnMut(T, &LineBlock) -> Result<()>,
    ) -> Result<()> {
        let mut batch = self.batch()?;
        while !batch.is_empty() {
            let parse_all = || par::map(batch.iter().collect(), &parse);
            let (next, parsed) = par::join(|| self.batch(), parse_all);
            parsed.into_iter().zip(&batch).try_for_each(|(part, block)| collect(part?, block))?;
            batch = next?;
        }
        Ok(())
    }

    /// Enough blocks to keep every thread busy; none at the end.
    pub(super) fn batch(&mut self) -> Result<Vec<LineBlock>> {
        let blocks = std::iter::from_fn(|| self.block().transpose());
        blocks.take(BLOCKS_PER_THREAD * par::threads()).collect()
    }

    /// All that is unread.
    pub(super) fn rest(&mut self) -> Result<Buffer<u8>> {
        let mut bytes = Buffer::new();
        while let Some(block) = self.block()? {
            bytes.extend_from_slice(&block.bytes);
        }
        Ok(bytes)
    }

    fn block(&mut self) -> Result<Option<LineBlock>> {
        self.refill()?;
        let mut bytes = std::mem::take(&mut self.ahead);
        bytes.drain(..std::mem::take(&mut self.at));
        let (first_line, line_count) = (self.lines_read + 1, memchr_iter(b'\n', &bytes).count());
        self.lines_read += line_count as u64;
        Ok((line_count > 0).then_some(LineBlock { bytes, first_line, line_count }))
    }

    /// Reads more lines, if all have been handed out.
    fn refill(&mut self) -> Result<()> {
        if self.at < self.ahead.len() || self.ended {
            return Ok(());
        }
        let mut bytes = std::mem::take(&mut self.partial);
        loop {
            let start = bytes.len();
            let count = read_more(&mut self.stream, BLOCK_BYTES, &mut bytes).map_err(read_error)?;
            self.ended = count < BLOCK_BYTES;
            self.check_lengths(&bytes)?;
            if self.ended {
                bytes.pop_if(|last| *last == DOS_END_MARK);
                bytes.extend(bytes.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
                break;
            }
            if let Some(last) = memrchr(b'\n', &bytes[start..]) {
                self.partial = bytes.split_off(start + last + 1);
                break;
            }
        }
        (self.ahead, self.at) = (bytes, 0);
        Ok(())
    }

    fn check_lengths(&self, bytes: &[u8]) -> Result<()> {
        let limit = self.limits.max_line_bytes;
        if bytes.len() as u64 <= limit {
            return Ok(());
        }
        let mut start = 0;
        let mut ends = memchr_iter(b'\n', bytes).chain([bytes.len()]);
        match ends.position(|end| (end - std::mem::replace(&mut start, end + 1)) as u64 > limit) {
            Some(index) => {
                let error = exceeded("the line is too long".into(), "max-line-bytes", limit);
                Err(on_line(self.lines_read + 1 + index as u64, error))
            }
            None => Ok(()),
        }
    }
}

fn keep_comment(comments: &mut Vec<String>, comment: &[u8]) {
    let (lines, bytes) = KEPT_COMMENTS;
    if comments.len() < lines && !comment.trim_ascii().is_empty() {
        comments.push(encoding::displayable(&comment[..comment.len().min(bytes)]));
    }
}

/// Holds a file to the number of records that its header declares.
pub(super) struct RecordCount {
    declared: u64,
    seen: u64,
    things: &'static str,
}

impl RecordCount {
    pub(super) fn new(declared: u64, things: &'static str) -> Self {
        Self { declared, seen: 0, things }
    }

    /// Counts the `count` records of a block.
    pub(super) fn add(&mut self, count: usize, block: &LineBlock) -> Result<()> {
        let Self { declared, seen, things } = *self;
        self.seen += count as u64;
        if self.seen <= declared {
            return Ok(());
        }
        let line = block.records().nth((declared - seen) as usize).map_or(0, |(line, _)| line);
        Err(fault(line, format_args!("there are more {things} than the {declared} declared")))
    }

    pub(super) fn finish(self, text: &Text<'_>) -> Result<()> {
        if self.seen == self.declared {
            return Ok(());
        }
        Err(ends_early(text, self.seen, self.declared, self.things))
    }
}

pub(super) fn ends_early(text: &Text<'_>, seen: u64, declared: u64, things: &str) -> Error {
    let cause = format!("the file ends after {seen} of the {declared} {things} declared");
    fault(text.line_number(), cause)
}
