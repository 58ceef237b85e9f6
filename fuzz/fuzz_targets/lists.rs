//! Permutations, partitions and separator trees.
#![cfg_attr(feature = "libfuzzer", no_main)]

use vmo::io::{IndexBase, read_integers, read_permutation, read_tree};
use vmo::io::{write_integers, write_permutation, write_tree};
use vmo_fuzz::{options, read, reread};

vmo_fuzz::fuzz_target!(|bytes: &[u8]| {
    let integers = read(bytes, &options(), read_integers);
    if let Some(integers) = &integers {
        assert_eq!(&reread(|out| write_integers(out, integers), read_integers), integers);
    }

    let permutation = read(bytes, &options(), read_permutation);
    let expected = integers.and_then(|integers| {
        let mut sorted = integers.clone();
        sorted.sort_unstable();
        let base = sorted.first().map_or(0, |&least| least.min(1));
        let is_whole = sorted.iter().zip(base..).all(|(&found, wanted)| found == wanted);
        is_whole.then(|| integers.iter().map(|index| index - base).collect::<Vec<_>>())
    });
    assert_eq!(permutation.is_some(), expected.is_some());
    if let Some((permutation, expected)) = permutation.zip(expected) {
        // A Scotch ordering lists the inverse.
        assert!([permutation.new_to_old(), permutation.old_to_new()].contains(&&expected[..]));
        for base in [IndexBase::Zero, IndexBase::One] {
            let back = reread(|out| write_permutation(out, &permutation, base), read_permutation);
            assert_eq!(back, permutation);
        }
    }

    if let Some(blocks) = read(bytes, &options(), read_tree) {
        let owned: usize = blocks.iter().map(|block| block.own_rows.len()).sum();
        assert_eq!(owned, blocks.first().map_or(0, |root| root.rows.len()));
        assert_eq!(reread(|out| write_tree(out, &blocks), read_tree), blocks);
    }
});
