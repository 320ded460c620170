//! Nested lists.

use switchlab_app::import::{Topic, Wanted};
use switchlab_app::schema::Labels;

use super::{answered, assert_all, imported, matrix, packets_of, refusal, table, trace};

#[test]
fn nested_lists_read_the_same_however_they_were_printed() {
    let spellings = [
        "[[0,0.5],[0.25,0]]",
        "[\n  [\n    0,\n    0.5\n  ],\n  [\n    0.25,\n    0\n  ]\n]",
        "((0, 0.5), (0.25, 0))",
        "[[0.   0.5 ]\n [0.25 0.  ]]",
        "[[0.\n  0.5 ]\n [0.25\n  0.  ]]",
        "array([[0.  , 0.5 ],\n       [0.25, 0.  ]], dtype=float32)",
        "import numpy as np\n# week 12\ntm = np.array([[0, 5e-1], [.25, 0],])",
        "[[np.float64(0.0), np.float64(0.5)], [np.float64(0.25), np.float64(0.0)]]",
        "[0, 0.5]\n[0.25, 0]",
        "T = [0 0.5; 0.25 0];",
        "[0 0.5\n 0.25 0]",
        "{{0, 0.5}, {0.25, 0}}",
        r#"{"name": "a -> b [1]", "n": 2, "shape": [2, 2], "data": {"matrix": [[0, 0.5], [0.25, 0]]}}"#,
        "{'a': [0, 0.5], 'b': [0.25, 0]}",
        r#"{"a": {"b": 0.5}, "b": {"a": 0.25}}"#,
        "{(0, 1): 0.5, (1, 0): 0.25}",
        "[('a', 'b', 0.5), ('b', 'a', 0.25)]",
        "[(0, 1, {'weight': 0.5}), (1, 0, {'weight': 0.25})]",
        r#"{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, "value": 0.5}, {"value": 0.25, "source": 1, "target": 0}]}"#,
        "{\"src\": 0, \"dst\": 1, \"rate\": 0.5}\n{\"src\": 1, \"dst\": 0, \"rate\": 0.25}",
        r#"{"src": [0, 1], "dst": [1, 0], "rate": [0.5, 0.25]}"#,
        "[Run 7]\n0,0.5\n0.25,0",
        "(in cells per slot\n0,0.5\n0.25,0",
    ];
    assert_all(
        &spellings,
        |text| table(text, Wanted::Matrix),
        Ok("0,0.5;0.25,0".into()),
    );
}

#[test]
fn names_beside_a_matrix_label_it_and_another_list_can_be_chosen() {
    let text =
        r#"{"ports": ["a", "b"], "distance": [[0, 700], [700, 0]], "demand": [[0, 1], [2, 0]]}"#;
    let demand = matrix(text).unwrap();
    assert_eq!(demand.table.to_string(), "0,1;2,0");
    assert_eq!(demand.column_labels, Labels::new(["a", "b"]));
    let distance = imported(answered(text, Wanted::Matrix, Topic::List, 0));
    assert_eq!(distance.unwrap().table.to_string(), "0,700;700,0");
}

#[test]
fn lists_may_hold_arrivals() {
    let histograms = [
        "[0.5, 0.3, 0.2]",
        r#"{"histogram": [0.5, 0.3, 0.2]}"#,
        "{0: 0.5, 1: 0.3, 2: 0.2}",
    ];
    assert_all(
        &histograms,
        |text| table(text, Wanted::Arrivals),
        Ok("0.5;0.3;0.2".into()),
    );
    let packets = "[(0.5, 60), (1.0, 1514), (2.5, 66)]";
    assert_eq!(
        trace(packets),
        packets_of(&[0.0, 0.5, 2.0], &[60, 1514, 66])
    );
}

#[test]
fn faults_in_lists_are_named() {
    let faults = [
        ("[[0, 0.5], [0.25, 0", "brackets"),
        ("[[0.1, 0.5], [0.25, null]]", "Row 2, column 2: “null”"),
        (
            "array([[0.1, ..., 0.5], [0.2, ..., 0]])",
            "in place of some entries",
        ),
        (r#"{"name": "x"}"#, "holds no list of numbers"),
        (&"[".repeat(100_000), "nested too deeply"),
    ];
    for (text, words) in faults {
        let refusal = refusal(text, Wanted::Matrix);
        assert!(refusal.contains(words), "{words}: {refusal}");
    }
}
