//! Zip archives. Their list of members is at the end, so they are held in memory.

use std::fmt::Display;

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::encoding::displayable;
use super::faults::{malformed, within};
use super::meter::Meter;
use super::stream::{Stream, read_all};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Buffer;

/// Members that Excel's and OpenDocument's spreadsheets always have.
const SPREADSHEET_MEMBERS: [&str; 2] = ["[Content_Types].xml", "META-INF/manifest.xml"];

pub(super) fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

pub(super) struct Zip<'a> {
    archive: ZipSliceArchive<Buffer<u8>>,
    meter: &'a Meter,
    /// Of the members that are files.
    pub(super) names: Buffer<String>,
    members: Buffer<(ZipArchiveEntryWayfinder, CompressionMethod)>,
}

impl<'a> Zip<'a> {
    pub(super) fn open(bytes: Buffer<u8>, meter: &'a Meter) -> Result<Self> {
        let archive = ZipArchive::from_slice(bytes).map_err(unreadable)?;
        let (mut names, mut members) = (Buffer::new(), Buffer::new());
        for entry in archive.entries() {
            let entry = entry.map_err(unreadable)?;
            let name = displayable(entry.file_path().as_ref());
            if SPREADSHEET_MEMBERS.contains(&name.as_str()) {
                return Err(malformed("this is a spreadsheet; save the sheet as CSV"));
            }
            if !entry.is_dir() {
                names.push(name);
                members.push((entry.wayfinder(), entry.compression_method()));
            }
        }
        Ok(Self { archive, meter, names, members })
    }

    /// The contents of the member at this place among the names, once they pass their checksum.
    pub(super) fn member(&self, index: usize) -> Result<Buffer<u8>> {
        let (place, method) = self.members[index];
        let bytes = self.archive.get_entry(place).map_err(unreadable).and_then(|member| {
            let contents: Stream<'_> = match method {
                CompressionMethod::STORE => Box::new(member.data()),
                CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(member.data())),
                _ => {
                    return Err(malformed(format!(
                        "the zip method {method} cannot be read; unpack it"
                    )));
                }
            };
            // Stored members count as expanded too, since many can share the same bytes.
            read_all(self.meter.expanded(member.verifying_reader(contents)))
        });
        // Nothing here touches a device, so any failure to read is the archive's.
        let blame = |e: Error| if e.kind() == ErrorKind::Io { unreadable(e) } else { e };
        bytes.map_err(|error| within(&self.names[index], blame(error)))
    }
}

fn unreadable(cause: impl Display) -> Error {
    let cause = displayable(cause.to_string().as_bytes());
    malformed(format!("the zip archive is damaged, cut short or encrypted ({cause})"))
}
