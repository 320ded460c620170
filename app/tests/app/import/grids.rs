//! Square matrices and histograms.

use switchlab_app::import::{self, Scaling, Topic, Wanted};
use switchlab_app::schema::Labels;

use super::{answered, imported, matrix, reading, refusal, table};

#[test]
fn a_matrix_reads_the_same_however_it_was_saved() {
    let spellings = [
        "0.1,0.25,0\n0.3,0.05,0.125\n0,0.5,0.2",
        "0.1;0.25;0\r\n0.3;0.05;0.125\r\n0;0.5;0.2\r\n",
        "0,1;0,25;0\r0,3;0,05;0,125\r0;0,5;0,2",
        "0,1\t0,25\t0\n0,3\t0,05\t0,125\n0\t0,5\t0,2",
        "0,1 0,25 0\n0,3 0,05 0,125\n0 0,5 0,2",
        "  0.1   0.25  0\n  0.3   0.05  0.125\n  0     0.5   0.2",
        "0.1, 0.25, 0,\n0.3, 0.05, 0.125,\n0, 0.5, 0.2,",
        "\"0,1\",\"0,25\",0\n\"0,3\",\"0,05\",\"0,125\"\n0,\"0,5\",\"0,2\"",
        "10%,25%,0%\n30%,5%,12.5%\n0%,50%,20%",
        "10 %;25 %;0 %\n30 %;5 %;12,5 %\n0 %;50 %;20 %",
        "1e-1,2.5E-01,0\n3e-1,5e-2,1.25e-1\n0,5e-1,2e-1",
        "\u{feff}sep=;\n0.1;0.25;0\n0.3;0.05;0.125\n0;0.5;0.2",
        "Traffic of 2026\n\n# rows are inputs\nfrom,A,B,C\nA,0.1,0.25,0\n,,,\nB,0.3,0.05,0.125\nC,0,0.5,0.2\nMeasured on site 4",
        "Run 7, week 2\n0.1,0.25,0\n0.3,0.05,0.125\n0,0.5,0.2",
        "Run 7\n0.1,0.25,0\n0.3,0.05,0.125\n0,0.5,0.2",
        "Run 7\n0.1 0.25 0\n0.3 0.05 0.125\n0 0.5 0.2",
        "A,B,C\n0.1,0.25,0\n0.3,0.05,0.125\n0,0.5,0.2",
        ",1,2,3\n1,0.1,0.25,0\n2,0.3,0.05,0.125\n3,0,0.5,0.2",
        "in/out;0;1;2\n0;0,1;0,25;0\n1;0,3;0,05;0,125\n2;0;0,5;0,2",
        ",1,2,3\nA,0.1,0.25,0\nB,0.3,0.05,0.125\nC,0,0.5,0.2",
        "port,1,2,3\nA,0.1,0.25,0\nB,0.3,0.05,0.125\nC,0,0.5,0.2",
        "0,1,2\n0.1,0.25,0\n0.3,0.05,0.125\n0,0.5,0.2",
        "1,0.1,0.25,0\n2,0.3,0.05,0.125\n3,0,0.5,0.2",
        "   1 2 3\n1 0.1 0.25 0\n2 0.3 0.05 0.125\n3 0 0.5 0.2",
        "Out 1 Out 2 Out 3\nIn 1 0.1 0.25 0\nIn 2 0.3 0.05 0.125\nIn 3 0 0.5 0.2",
        ",Out 1,Out 2,Out 3\nIn 1,0.1,0.25,0\nIn 2,0.3,0.05,0.125\nIn 3,0,0.5,0.2",
        ",0.1,0.25,0\n,0.3,0.05,0.125\n,0,0.5,0.2",
        ",A,B,C,Total\nA,0.1,0.25,0,0.35\nB,0.3,0.05,0.125,0.475\nC,0,0.5,0.2,0.7\nTotal,0.4,0.8,0.325,1.525",
        "[[0.1, 0.25, 0],\n [0.3, 0.05, 0.125],\n [0, 0.5, 0.2]]",
    ];
    for text in spellings {
        let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(unit)
                .collect::<Vec<_>>()
        };
        for bytes in [
            text.into(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
        ] {
            assert_eq!(
                table(&bytes, Wanted::Matrix).as_deref(),
                Ok("0.1,0.25,0;0.3,0.05,0.125;0,0.5,0.2"),
                "{text}"
            );
        }
    }
}

#[test]
fn labels_are_kept_in_any_encoding() {
    let imported = matrix(b";Z\xfcrich;\x80 hub\nK\xf6ln;0,1;0,2\nGen\xe8ve;0,3;0,4").unwrap();
    assert_eq!(
        (imported.row_labels, imported.column_labels),
        (
            Labels::new(["Köln", "Genève"]),
            Labels::new(["Zürich", "€ hub"])
        )
    );
}

#[test]
fn other_units_are_read_and_offered_scaling() {
    for text in [
        "\"1,200,000\",\"3,000\"\n0,\"2,400\"",
        "1 200 000;3 000\n0;2 400",
        "1.200.000;3.000\n0;2.400",
    ] {
        let imported = matrix(text).unwrap();
        assert_eq!(imported.table.to_string(), "1200000,3000;0,2400");
        assert!(Scaling::of(&imported, 0.999).is_needed);
    }
    assert_eq!(
        Scaling::of(&matrix("30,10\n10,10").unwrap(), 0.999).most,
        0.749
    );
    assert_eq!(
        Scaling::of(&matrix("0.5,0.4\n0.1,0.1").unwrap(), 0.999).suggested(),
        None
    );
}

#[test]
fn scaling_names_the_port_that_fills_first_and_leaves_it_room() {
    let incast = matrix(",a,b,c\na,1,1,8\nb,1,1,8\nc,1,1,8").unwrap();
    let scaling = Scaling::of(&incast, 1.0);
    assert_eq!(
        (scaling.most, scaling.busiest.as_str()),
        (0.416, "output “c”")
    );
    let scaled = incast.table.at_load(scaling.suggested());
    assert!((0.8..=0.9).contains(&scaled.iter().map(|row| row[2]).sum::<f64>()));
    assert_eq!(
        Scaling::of(&matrix("1,1\n9,9").unwrap(), 1.0).busiest,
        "input 2"
    );
}

#[test]
fn faults_are_named_by_row_and_column() {
    let faults = [
        (
            "0.1,0.2,0.3\n0.1,0.2\n0.1,0.2,0.3",
            "Row 2, column 3: an entry is missing",
        ),
        (
            "0.1,0.2\n0.1,0.2,0.3\n0.1,0.2,0.3",
            "Row 1, column 3: an entry is missing",
        ),
        (
            "0.1,0.2,0.3\n0.1,0.2,0.3\n0.1",
            "Row 3, column 2: an entry is missing",
        ),
        (
            "Title\n\n0.1,0.2\n0.3,-0.4",
            "Row 4, column 2: “-0.4” is negative",
        ),
        (
            "0.1,abc,0.3\n0.1,0.2,0.3\n0.1,0.2,0.3",
            "Row 1, column 2: “abc” is not a number",
        ),
        ("0.1,0.2\nNaN,0.4", "Row 2, column 1: “NaN” is not a number"),
        (
            "a,0.1,0.2\nb,inf,0.4",
            "Row 2, column 2: “inf” is not a number",
        ),
        (
            "0.1,,0.3\n0.1,0.2,0.3\n0.1,0.2,0.3",
            "Row 1, column 2 is empty",
        ),
        (
            "1.200\t800\n950\t3.000",
            "Row 1, column 1: “1.200” could be",
        ),
        ("1,234;5\n6;7", "Row 1, column 1: “1,234” could be"),
        (
            "0.1,0.2,0.3\n0.1,0.2,0.3",
            "Row 2, column 3: the table has 2 rows of 3",
        ),
        (
            "0,1,2\n1,0.1,0.2\n2,0.3,0.4",
            "Row 1, column 1: the first row and column could be",
        ),
        ("0,0\n0,0", "Every entry is 0"),
        ("", "The file holds no numbers"),
    ];
    for (text, message) in faults {
        let refusal = matrix(text).unwrap_err();
        assert!(refusal.starts_with(message), "{text}: {refusal}");
    }
}

#[test]
fn the_size_limits_hold() {
    let square = |side: usize| vec![vec!["0.01"; side].join(","); side].join("\n");
    assert_eq!(matrix(square(64)).unwrap().table.width(), 64);
    for text in [square(65), square(400)] {
        assert!(matrix(text).unwrap_err().contains("the limit is 64×64"));
    }
    assert!(refusal(vec![b'1'; 32_000_001], Wanted::Matrix).contains("the limit is 32 MB"));
    assert!(refusal(vec![b'1'; 1_100_000], Wanted::Matrix).contains("the limit is 1 MB"));
    assert_eq!(import::check_size(2_000_000_000), Ok(()));
    assert!(
        import::check_size(2_000_000_001)
            .unwrap_err()
            .contains("2 GB")
    );
}

#[test]
fn a_histogram_reads_the_same_in_any_layout() {
    let layouts = [
        "0.5\n0.3\n0\n0.2",
        "0,5\n0,3\n0,0\n0,2",
        "0,5\n0,3\n0\n0,2",
        "probability\n50%\n30%\n0%\n20%",
        "0.5,0.3,0,0.2",
        "0,1,2,3\n0.5,0.3,0,0.2",
        "arrivals;0;1;2;3\nshare;0,5;0,3;0;0,2",
        "Port 7\narrivals,share\n0,0.5\n1,0.3\n2,0\n3,0.2",
        "share,arrivals,note\n0.5,0,x\n0.3,1,x\n0,2,x\n0.2,3,x",
        "0.5,\n0.3,\n0,\n0.2,",
        "50,0%\n30,0%\n0,0%\n20,0%",
        "5,0E-01\n3,0E-01\n0,0E+00\n2,0E-01",
        "0 cells,0.5\n1 cell,0.3\n3 cells,0.2",
        "3\t0.2\n0\t0.5\n1\t0.3",
    ];
    for text in layouts {
        assert_eq!(
            table(text, Wanted::Arrivals).as_deref(),
            Ok("0.5;0.3;0;0.2"),
            "{text}"
        );
    }
    let refusal = |text: &str| table(text, Wanted::Arrivals).unwrap_err();
    assert!(
        refusal("0,0.5\n1,0.3\n1,0.2").starts_with("Row 3, column 1: 1 arrivals are listed twice")
    );
    assert!(
        refusal("0,0.5\n99,0.5").starts_with("Row 2, column 1: the number of arrivals must be")
    );
    assert!(refusal("#DIV/0!\n0.5\n0.5").starts_with("Row 1, column 1: “#DIV/0!”"));
    assert!(refusal("40,5\n30,2\n9,3").contains("could be a decimal mark"));
    assert!(refusal("0.5\nabc\n0.2").starts_with("Row 2, column 1: “abc”"));
    assert!(refusal("0.5\n0.3\n0.2x").starts_with("Row 3, column 1: “0.2x”"));
    assert!(refusal("0,0.5\n1,0.3\n2").starts_with("Row 3, column 2: an entry is missing"));
}

#[test]
fn only_plain_tables_are_beyond_doubt() {
    let is_doubtful = |text: &str, wanted| reading(text, wanted).is_doubtful;
    assert!(!is_doubtful("0.1,0.2\n0.3,0.4", Wanted::Matrix));
    assert!(!is_doubtful(",A,B\nA,40,40\nB,40,40", Wanted::Matrix));
    assert!(!is_doubtful(&"0.1,0.2,0,0\n".repeat(4), Wanted::Matrix));
    assert!(!is_doubtful("0.5\n0.3\n0.2\n\n", Wanted::Arrivals));
    assert!(!is_doubtful("0,0.5\n1,0.3\n2,0.2", Wanted::Arrivals));
    assert!(is_doubtful("0,5,3\n2,0,4\n1,6,0", Wanted::Matrix));
    assert!(is_doubtful("0.5\n-\n0.5", Wanted::Arrivals));
}

#[test]
fn a_dash_among_numbers_is_zero() {
    let matrices = [
        (",A,B\n,-,-\nA,0.1,0.2\nB,0.3,0.4", "0.1,0.2;0.3,0.4"),
        ("-,0.1\n0.2,-", "0,0.1;0.2,0"),
        ("- 0.1 -\n- - -\n- 0.2 -", "0,0.1,0;0,0,0;0,0.2,0"),
        ("-;A;B\nA; –   ;0,1\nB;-;-", "0,0.1;0,0"),
        ("-,1,2\n1,0.1,0.2\n2,0.3,0.4", "0.1,0.2;0.3,0.4"),
        ("-,1,2\nA,0.1,0.2\nB,0.3,0.4", "0.1,0.2;0.3,0.4"),
        ("|A|B|\n|-|-|\n|0.1|0.2|\n|0.3|0.4|", "0.1,0.2;0.3,0.4"),
        ("A B\n-------\n0.1 0.2\n0.3 0.4", "0.1,0.2;0.3,0.4"),
    ];
    for (text, expected) in matrices {
        assert_eq!(
            table(text, Wanted::Matrix).as_deref(),
            Ok(expected),
            "{text}"
        );
    }
    for text in [
        "-\n0.5\n-\n0.5",
        "share\n\" -   \"\n0,5\n—\n0,5",
        "-,0.5,-,0.5",
        "0,-\n1,0.5\n2,-\n3,0.5",
    ] {
        assert_eq!(
            table(text, Wanted::Arrivals).as_deref(),
            Ok("0;0.5;0;0.5"),
            "{text}"
        );
    }
}

#[test]
fn a_gap_in_a_histogram_is_asked_about() {
    for text in [
        "0.5\n\n0.3\n0.2",
        "share\r\n0.5\r\n\"\"\r\n0.3\r\n# note\r\n0.2\r\n\r\n",
        "0.5,,0.3,0.2",
    ] {
        let read = |option| imported(answered(text, Wanted::Arrivals, Topic::Gap, option));
        assert_eq!(
            table(text, Wanted::Arrivals).as_deref(),
            Ok("0.5;0;0.3;0.2"),
            "{text}"
        );
        assert_eq!(read(1).unwrap().table.to_string(), "0.5;0.3;0.2");
        assert!(reading(text, Wanted::Arrivals).is_doubtful);
    }
    assert_eq!(
        table("0,0.5\n1,\n2,0.5", Wanted::Arrivals).as_deref(),
        Ok("0.5;0;0.5")
    );
    assert_eq!(
        table("0.5\n\n0.3\n\n0.2", Wanted::Arrivals).as_deref(),
        Ok("0.5;0.3;0.2")
    );
}

#[test]
fn columns_are_matched_to_rows_by_name() {
    for text in [
        ",C,A,B\nA,0.3,0.1,0.2\nB,0.6,0.4,0.5\nC,0.9,0.7,0.8",
        "C,A,B,\n0.3,0.1,0.2,A\n0.6,0.4,0.5,B\n0.9,0.7,0.8,C",
        ",3,1,2\n1,0.3,0.1,0.2\n2,0.6,0.4,0.5\n3,0.9,0.7,0.8",
        ",1,2,3\n2,0.2,0.1,0.3\n1,0.5,0.4,0.6\n3,0.8,0.7,0.9",
    ] {
        let imported = matrix(text).unwrap();
        assert_eq!(
            imported.table.to_string(),
            "0.1,0.2,0.3;0.4,0.5,0.6;0.7,0.8,0.9",
            "{text}"
        );
        assert_eq!(imported.row_labels, imported.column_labels);
    }
}

#[test]
fn a_quoted_heading_may_hold_line_breaks() {
    let imported =
        matrix(",\"Rack\r\n1\",\"Rack\n2\"\n\"Rack\n1\",0.1,0.2\n19\" rack,0.3,0.4").unwrap();
    assert_eq!(imported.table.to_string(), "0.1,0.2;0.3,0.4");
    assert_eq!(imported.row_labels, Labels::new(["Rack 1", "19\" rack"]));
    assert_eq!(imported.column_labels, Labels::new(["Rack 1", "Rack 2"]));
}

#[test]
fn histograms_are_not_taken_for_other_kinds() {
    let histograms = [
        ("0,500\n1,300\n3,200", "500;300;0;200"),
        ("arrivals,slots\n0,1500\n1,64\n2,60", "1500;64;60"),
        ("cells per slot,count\n0,5\n1,3\n2,1\n3,1", "5;3;1;1"),
        ("0,50\n0,30\n0,20", "0.5;0.3;0.2"),
        ("0.1\n0.2\n0.7", "0.1;0.2;0.7"),
        ("0.4,0.1\n0.2,0.3", "0.4,0.1;0.2,0.3"),
        ("40,10,5\n20,30,5\n9,2,1", "40,10,5;20,30,5;9,2,1"),
    ];
    for (text, expected) in histograms {
        assert_eq!(
            table(text, Wanted::Arrivals).as_deref(),
            Ok(expected),
            "{text}"
        );
    }
}
