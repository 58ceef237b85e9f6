//! A container's quota of processor time, from Linux's control groups of either version.
//!
//! The standard library reads it too, but gives only the lesser of it and the calling thread's
//! CPUs. That says nothing when the host has bound the thread to one.

use std::fs::read_to_string;
use std::path::Path;

/// The quota in whole CPUs, and at least one, if there is any.
pub(super) fn cpus() -> Option<usize> {
    least(&read_to_string("/proc/self/cgroup").ok()?, Path::new("/sys/fs/cgroup"))
}

/// The least quota of the listed groups and of all above them. A container may see its own group
/// as the root, so folders that are missing are passed over.
fn least(groups: &str, root: &Path) -> Option<usize> {
    let quotas = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let is_unified = controllers.is_empty();
        if !is_unified && !controllers.split(',').any(|name| name == "cpu") {
            return None;
        }
        let quota = |group: &Path| {
            let read = |file| read_to_string(root.join(controllers).join(group).join(file)).ok();
            if is_unified {
                read("cpu.max")?.split_once(' ').and_then(|(time, period)| ratio(time, period))
            } else {
                ratio(&read("cpu.cfs_quota_us")?, &read("cpu.cfs_period_us")?)
            }
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(quota).min()
    });
    quotas.min()
}

/// A group without a quota has the time `max` or -1.
fn ratio(time: &str, period: &str) -> Option<usize> {
    let [time, period] = [time, period].map(|text| text.trim().parse::<usize>().ok());
    Some(time?.checked_div(period?)?.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_decides() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("pod/cpu.max", "350000 100000\n"),
            ("pod/job/cpu.max", "max 100000\n"),
            ("tiny/cpu.max", "20000 100000\n"),
            ("cpu,cpuacct/cpu.cfs_quota_us", "400000\n"),
            ("cpu,cpuacct/cpu.cfs_period_us", "50000\n"),
            ("cpu/cpu.cfs_quota_us", "-1\n"),
            ("cpu/cpu.cfs_period_us", "100000\n"),
        ] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let groups = ["0::/pod/job", "0::/tiny", "0::/", "5:pids:/\n3:cpu,cpuacct:/a/b", "3:cpu:/"];
        let quotas = groups.map(|groups| least(groups, root.path()));
        assert_eq!(quotas, [Some(3), Some(1), None, Some(8), None]);
    }
}
