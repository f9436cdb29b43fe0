//! Holds the tables of `bridge/semantics.cpp` against LLVM's own lists.

type Names = Vec<(String, bool)>;
type Visit = unsafe extern "C" fn(&mut Names, *const u8, usize, bool);

// SAFETY: this matches bridge/semantics.cpp, to which `Names` is opaque.
#[expect(improper_ctypes)]
unsafe extern "C" {
    safe fn hgvn_each_fixed_name(state: &mut Names, visit: Visit);
}

#[test]
fn every_metadata_kind_and_attribute_has_a_row() {
    unsafe extern "C" fn visit(names: &mut Names, name: *const u8, length: usize, listed: bool) {
        // SAFETY: the bridge passes a string with its length.
        let name = unsafe { std::slice::from_raw_parts(name, length) };
        names.push((String::from_utf8_lossy(name).into_owned(), listed));
    }
    let mut names = Names::new();
    hgvn_each_fixed_name(&mut names, visit);
    for known in ["tbaa", "llvm.access.group", "returns_twice", "range"] {
        assert!(names.iter().any(|(name, _)| name == known), "LLVM's lists lack {known}");
    }
    names.retain(|&(_, listed)| !listed);
    assert_eq!(names, [], "these need a row in bridge/semantics.cpp");
}
