//! NumPy's `.npy` and `.npz` files. A changed member of an archive would only fail its checksum, so
//! an archive is also read with its checksums made right.
#![cfg_attr(feature = "libfuzzer", no_main)]

use std::io::Write;

use rawzip::{ZipArchive, ZipArchiveWriter};
use vmo::io::Format;
use vmo_fuzz::check_variables;

/// The archive with the bytes of each member stored as they stand.
fn packed_again(bytes: &[u8]) -> Option<Vec<u8>> {
    let (old, mut packed) = (ZipArchive::from_slice(bytes).ok()?, Vec::new());
    let mut new = ZipArchiveWriter::new(&mut packed);
    for member in old.entries() {
        let member = member.ok()?;
        let name = String::from_utf8_lossy(member.file_path().as_ref()).into_owned();
        let (mut entry, checks) = new.new_file(&name).start().ok()?;
        let mut writer = checks.wrap(&mut entry);
        writer.write_all(old.get_entry(member.wayfinder()).ok()?.data()).ok()?;
        let (_, descriptor) = writer.finish().ok()?;
        entry.finish(descriptor).ok()?;
    }
    new.finish().ok()?;
    Some(packed)
}

vmo_fuzz::fuzz_target!(|bytes: &[u8]| {
    check_variables(Format::Numpy, bytes);
    if let Some(packed) = packed_again(bytes) {
        check_variables(Format::Numpy, &packed);
    }
});
