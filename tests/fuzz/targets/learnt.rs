//! Reads a learnt model. Its lines are also taken as trees, since no mutation would hit on a checksum.
#![no_main]

use lontra::problem::learnt::{Classifier, TreeNode};
use lontra::syntax::source::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, mut built) = (decode(bytes), Classifier::default());
    let _ = Classifier::read(&text);
    let node = |word: &str| match word.split_once('<') {
        Some((feature, bound)) => Some(TreeNode::Test(feature.parse().ok()?, bound.parse().ok()?)),
        None => word.parse().ok().map(TreeNode::Leaf),
    };
    for line in text.lines() {
        let _ = built.add_tree(&line.split_whitespace().filter_map(node).collect::<Vec<_>>());
    }
    let read = Classifier::read(&built.to_string()).expect("a model reads back");
    assert_eq!(read.to_string(), built.to_string());
});
