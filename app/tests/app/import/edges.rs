//! Edge lists, and files with one matrix on each line.

use switchlab_app::import::{Topic, Wanted};
use switchlab_app::schema::Labels;

use super::{answered, assert_all, has_remark, imported, matrix, reading, refusal, table};

fn entries(text: &str) -> Result<String, String> {
    table(text, Wanted::Matrix)
}

fn corrected(text: &str, topic: Topic, option: usize) -> String {
    let reading = answered(text, Wanted::Matrix, topic, option);
    imported(reading).unwrap().table.to_string()
}

#[test]
fn an_edge_list_reads_the_same_however_it_was_written() {
    let spellings = [
        "0,1,0.5\n1,2,0.25\n2,0,2",
        "1 2 0.5\n2 3 0.25\n3 1 2",
        "0;1;0,5\n1;2;0,25\n2;0;2",
        "0 1 0,5\n1 2 0,25\n2 0 2",
        "0:1:0.5\n1:2:0.25\n2:0:2",
        "a b: 0.5\nb c: 0.25\nc a: 2",
        "a\t\tb\t0.5\nb\tc\t\t0.25\nc\ta\t2",
        "0.0e+00 1.0e+00 5.0e-01\n1.0e+00 2.0e+00 2.5e-01\n2.0e+00 0.0e+00 2.0e+00",
        "0,1,0.2\n1,2,0.25\n2,0,2\n0,1,0.3",
        "3\n0 1 3 100 0.5\n1 2 3 100 0.25\n2 0 3 100 2",
        "a,b,0.5\nb,c,0.25\nc,a,2",
        "10.0.0.9,10.0.0.10,0.5\n10.0.0.10,192.168.100.200,0.25\n192.168.100.200,10.0.0.9,2",
        "rate,to,from\n0.5,1,0\n0.25,2,1\n2,0,2",
        "Quelle;Ziel;Menge\na;b;0,5\nb;c;0,25\nc;a;2",
        ",Source,Target,Weight,\n,a,b,0.5,\n,b,c,0.25,\n,c,a,2,",
        "id,time,srcPort,srcIP,dstPort,dstIP,Rate (Gb/s)\n1,0.1,80,a,81,b,0.5\n2,0.2,80,b,81,c,0.25\n3,0.3,80,c,81,a,2",
        "\"From\nnode\",\"To\nnode\",\"Demand\n(Gb/s)\",note\na,b,0.5,\"x, y\"\nb,c,0.25,\nc,a,2,\"two\nlines\"",
        "Week 12\n\nsrc,dst,bw\na,b,0.5 # peak\n// more\nb,c,0.25\nsrc,dst,bw\nc,a,2\na,c,-\nb,a,\nTotal,,2.75\nMeasured in 2024",
        "Measured week 12\nsrc dst bw\na b 0.5\nb c 0.25\nc a 2",
        "# dst src load\n1 0 0.5\n2 1 0.25\n0 2 2",
        "| from | to | Gb/s |\n|---|---|---|\n| a | b | 0.5 |\n| b | c | 0.25 |\n| c | a | 2 |",
        "d0 0 1 0.5\nd1 1 2 0.25\nd2 2 0 2",
        "1,0,1,0.2\n2,1,2,0.25\n3,2,0,1\n4,0,1,0.3\n5,2,0,0.5\n6,2,0,0.5",
        "a,b,0.5 Gb/s\nb,c,0.25 Gb/s\nc,a,2 Gb/s",
        "a->b:0.5\nb->c:0.25\nc->a:2",
        "a → b 0,5\nb → c 0,25\nc → a 2",
        "a => b = 0.5 Mbps\nb => c = 0.25 Mbps\nc => a = 2 Mbps",
        "src->dst,rate\n0->1,0.5\n1->2,0.25\n2->0,2",
        "Port 1 --> Port 2 0.5\nPort 2 --> Port 3 0.25\nPort 3 --> Port 1 2",
        "Los Angeles -> New York 0.5\nNew York -> Rome 0.25\nRome -> Los Angeles 2",
        "digraph {\n  \"a\" -> \"b\" [weight=0.5];\n  b -> c [weight=0.25];\n  c -> a [weight=2];\n}",
        "0->1 id 1 start 0 size 0.5\n1->2 id 2 trigger 1 size 0.25 send_done_trigger 2\n2->0 size 2\ntrigger id 1 oneshot",
    ];
    assert_all(&spellings, entries, Ok("0,0.5,0;0,0,0.25;2,0,0".into()));
}

#[test]
fn without_amounts_each_row_counts_as_one() {
    let spellings = [
        "src,dst\n0,1\n1,2\n0,1",
        "from,to\na,b\nb,c\na,b",
        "a b\nb c\na b",
        "a -> b\nb -> c\na -> b",
        "src,dst,time\n0,1,0.1\n1,2,0.2\n0,1,0.3",
    ];
    assert_all(&spellings, entries, Ok("0,2,0;0,0,1;0,0,0".into()));
    assert_eq!(
        entries("0 1\n1 2\n2 0\n0 1").as_deref(),
        Ok("0,2,0;0,0,1;1,0,0")
    );
}

#[test]
fn ports_are_put_in_order_and_silent_ones_are_kept() {
    let ports = |text: &str| matrix(text).unwrap().row_labels;
    assert_eq!(
        ports("src,dst,bw\nh10,h2,1\nH3,h2,1"),
        Labels::new(["h2", "H3", "h10"])
    );
    assert_eq!(
        ports("src,dst,bw\n1000,200,1\n30,200,1"),
        Labels::new(["30", "200", "1000"])
    );
    assert_eq!(
        ports("src,dst,bw\n101,103,1"),
        Labels::new(["101", "102", "103"])
    );
    assert_eq!(ports("Nodes 3\n0->1 size 5"), Labels::new(["0", "1", "2"]));
    let sparse = "src,dst,bw\n1,3,5\n03,1,6";
    assert_eq!(entries(sparse).as_deref(), Ok("0,0,5;0,0,0;6,0,0"));
    assert_eq!(corrected(sparse, Topic::SilentPorts, 1), "0,5;6,0");
}

#[test]
fn what_may_be_a_typing_error_is_pointed_out() {
    let remarks = |text, words| has_remark(&reading(text, Wanted::Matrix), words);
    assert!(remarks(
        "src,dst,bw\nRome,Oslo,1\nOslo,rome,2",
        "count as two ports"
    ));
    assert!(remarks("src,dst,bw\n0,1,1\n1,2,1\n2,O,2", "“O” is not"));
    assert!(remarks(
        "0 x y\n0 1 5\n1 0 2\n0 1 1\n1 0 1",
        "Row 1 came before the data"
    ));
}

#[test]
fn three_rows_of_three_may_be_either_kind() {
    assert_eq!(
        entries("0,0,0.1\n0,1,0.2\n1,0,0.3").as_deref(),
        Ok("0.1,0.2;0.3,0")
    );
    assert_eq!(matrix("0,0,0.3\n".repeat(3)).unwrap().table.width(), 3);
    let edges = "0,1,5\n1,2,3\n2,0,4";
    assert_eq!(entries(edges).as_deref(), Ok("0,5,0;0,0,3;4,0,0"));
    assert_eq!(corrected(edges, Topic::Kind, 1), "0,1,5;1,2,3;2,0,4");
    assert_eq!(
        entries("0,5,3\n2,0,4\n1,6,0").as_deref(),
        Ok("0,5,3;2,0,4;1,6,0")
    );
    assert_eq!(
        entries("# source to destination\n0 5\n2 0").as_deref(),
        Ok("0,5;2,0")
    );
    assert_eq!(entries("0,1,0.5\n1,0,0.3").as_deref(), Ok("0,0.5;0.3,0"));
    assert_eq!(
        entries("From,To A,To B\nA,1,2\nB,3,4").as_deref(),
        Ok("1,2;3,4")
    );
}

#[test]
fn the_columns_can_be_corrected() {
    let text = "src,dst,packets,bytes\n0,1,2,3000\n1,0,1,64";
    assert!(has_remark(
        &reading(text, Wanted::Matrix),
        "Amounts are from the column “bytes”"
    ));
    assert_eq!(corrected(text, Topic::AmountColumn, 2), "0,2;1,0");
    assert_eq!(corrected(text, Topic::AmountColumn, 4), "0,1;1,0");
    assert!(
        answered(text, Wanted::Matrix, Topic::SourceColumn, 1)
            .traffic
            .is_err()
    );
    let grouped = "src\tdst\tbytes\n0\t1\t1,200\n1\t0\t800";
    assert_eq!(entries(grouped).as_deref(), Ok("0,1200;800,0"));
    assert_eq!(corrected(grouped, Topic::DecimalMark, 0), "0,1.2;800,0");
}

#[test]
fn a_long_list_is_added_up_and_too_many_ports_are_counted() {
    let ring = |ports: usize| {
        let row = |row: usize| format!("{},{},1\n", row % ports, (row + 1) % ports);
        (0..6400).map(row).collect::<String>()
    };
    let table = matrix(ring(64)).unwrap().table;
    assert_eq!(
        (table.width(), table.rows()[63][0], table.sum()),
        (64, 100.0, 6400.0)
    );
    assert_eq!(
        reading(ring(64), Wanted::Matrix).kind,
        "An edge list of 6,400 rows"
    );
    for ports in [65, 1000] {
        let count = switchlab_app::number::grouped(ports as u64);
        let refusal = refusal(ring(ports), Wanted::Matrix);
        assert!(
            refusal.contains(&format!("names {count} different ports")),
            "{refusal}"
        );
    }
}

#[test]
fn faults_in_a_list_are_named_by_row_and_column() {
    let faults = [
        (
            "a,b,n/a\nb,a,2\na,b,1",
            "Row 2, column 3: “n/a” is not an amount",
        ),
        (
            "0,1,5\nNaN,0,2\n1,0,2",
            "Row 3, column 1: “NaN” is not a port",
        ),
        (
            "0,1,5\n1,0,x\n0,1,2",
            "Row 3, column 3: “x” is not an amount",
        ),
        (
            "0,1,5\n1,0,2\n0,1,-2",
            "Row 4, column 3: “-2” is not an amount of 0 or more",
        ),
        ("a,b,5\nb,a,2\na,b,NaN", "Row 4, column 3: “NaN”"),
        ("0,1,5\n1\n0,1,2", "Row 3, column 2: a port is missing"),
        (
            "0,1,5 Mbps\n1,0,2 Gbps",
            "Row 3, column 3: “2 Gbps” is in another unit",
        ),
    ];
    for (rows, message) in faults {
        let refusal = refusal(format!("src,dst,rate\n{rows}"), Wanted::Matrix);
        assert!(refusal.starts_with(message), "{rows}: {refusal}");
    }
    assert!(refusal("a <-> b: 1", Wanted::Matrix).contains("points both ways"));
}

#[test]
fn flattened_matrices_give_their_mean_or_one_line() {
    let spellings = [
        "0 1.5 2 0\n0 2.5 4 0",
        "a-a,a-b,b-a,b-b\n0,1.5,2,0\n0,2.5,4,0",
        "time,aa,ab,ba,bb\n2024-01-01 00:05:00,0,1.5,2,0\n2024-01-01 00:10:00,0,2.5,4,0",
        "0,2,3,0",
        "[[[0, 1.5], [2, 0]], [[0, 2.5], [4, 0]]]",
    ];
    assert_all(&spellings, entries, Ok("0,2;3,0".into()));
    assert_eq!(corrected(spellings[0], Topic::Line, 2), "0,2.5;4,0");
    let square = "0.1 0.2 0.3 0.4\n".repeat(4);
    assert_eq!(matrix(&square).unwrap().table.width(), 4);
    assert_eq!(corrected(&square, Topic::Kind, 1), "0.1,0.2;0.3,0.4");
    for lines in [2, 9, 400] {
        let series = "0 100 200 300 0 400 500 600 0\n".repeat(lines);
        assert_eq!(
            entries(&series).as_deref(),
            Ok("0,100,200;300,0,400;500,600,0")
        );
    }
}
