use switchlab_app::import::{self, Imported, Shape};
use switchlab_app::models;
use switchlab_app::schema::{Kind, Labels, TableUse};

fn traffic_matrix() -> TableUse {
    let model = models::find("ecl").unwrap().model();
    match model.param_named("traffic_matrix").unwrap().kind {
        Kind::Table(purpose) => purpose,
        _ => panic!("not a table"),
    }
}

fn matrix(text: impl AsRef<[u8]>) -> Result<Imported, String> {
    import::read(text.as_ref(), Shape::Matrix)
}

fn table(text: &[u8], shape: Shape) -> Result<String, String> {
    import::read(text, shape).map(|imported| imported.table.to_string())
}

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
                table(&bytes, Shape::Matrix).as_deref(),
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
        assert!(imported.needs_scaling(traffic_matrix()).is_some());
    }
    assert_eq!(
        import::greatest_load(&matrix("30,10\n10,10").unwrap().table, 0.999),
        0.749
    );
    assert_eq!(
        matrix("0.5,0.4\n0.1,0.1")
            .unwrap()
            .needs_scaling(traffic_matrix()),
        None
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
        ("PK\u{3}\u{4}xl/", "This is not a text file"),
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
    assert!(
        matrix(vec![b'1'; (1 << 20) + 1])
            .unwrap_err()
            .contains("the limit is 1 MB")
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
            table(text.as_bytes(), Shape::Histogram).as_deref(),
            Ok("0.5;0.3;0;0.2"),
            "{text}"
        );
    }
    let refusal = |text: &str| table(text.as_bytes(), Shape::Histogram).unwrap_err();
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
