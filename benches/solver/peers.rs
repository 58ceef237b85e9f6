//! SuperLU, UMFPACK, AMD and METIS, in a C program of their own so that the crate never links them.

use std::fs::File;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;
use vmo::Matrix;

use crate::{Outcome, Result, real_values};

pub struct Peers {
    folder: TempDir,
}

impl Peers {
    pub fn build() -> Result<Self> {
        let (peers, target) = (Self { folder: tempfile::tempdir()? }, env!("VMO_TARGET"));
        let mut build = cc::Build::new();
        build
            .target(target)
            .host(target)
            .opt_level(2)
            .cargo_metadata(false)
            .warnings_into_errors(true);
        let mut compile = build.try_get_compiler()?.to_command();
        compile.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/solver/peers.c"));
        compile.arg("-o").arg(peers.path("peers")).args([
            "-lsuperlu",
            "-lumfpack",
            "-lamd",
            "-lmetis",
        ]);
        if !compile.status()?.success() {
            return Err("the peers need libsuperlu-dev, libsuitesparse-dev and libmetis-dev".into());
        }
        Ok(peers)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Solves with the peer called `name`, `runs` times over.
    pub fn solve(
        &self,
        name: &str,
        matrix: &Matrix<'_>,
        b: &[f64],
        runs: usize,
    ) -> Result<Outcome> {
        let columns = matrix.transposed();
        let mut ints = vec![matrix.rows() as u32];
        ints.extend(columns.row_ptr().iter().map(|&start| start as u32));
        ints.extend(columns.col_idx());
        let doubles = [real_values(&columns)?, b].concat();
        let system: [&[u8]; 2] = [bytemuck::cast_slice(&ints), bytemuck::cast_slice(&doubles)];
        std::fs::write(self.path("system"), system.concat())?;

        let mut peer = Command::new(self.path("peers"));
        let output = peer
            .args([name, &runs.to_string()])
            .stdin(File::open(self.path("system"))?)
            .output()?;
        match bytemuck::pod_collect_to_vec::<u8, f64>(&output.stdout)[..] {
            [seconds, entries, ref x @ ..] if output.status.success() => {
                Ok(Outcome { seconds, entries, x: x.to_vec() })
            }
            _ => Err(String::from_utf8_lossy(&output.stderr).into()),
        }
    }
}
