//! Traces as text.

use switchlab_app::import::{Topic, Wanted};

use super::{
    answered, assert_all, has_remark, imported, packets, packets_of, reading, refusal, trace,
};

#[test]
fn a_trace_reads_the_same_however_it_was_written() {
    let spellings = [
        "0.5 60\n0.75 1514\n2.5 66",
        "60,0.5\n1514,0.75\n66,2.5",
        "0,5;60\n0,75;1514\n2,5;66",
        "0,5 60\n0,75 1514\n2,5 66",
        "-0.25\t60\n0\t1514\n1.75\t66",
        "5.0e-01 6.0e+01\n7.5e-01 1.514e+03\n2.5e+00 6.6e+01",
        "0.5,60\n0.75,\"1,514\"\n2.5,66",
        "0.75 1514\n0.5 60\n2.5 66",
        "1 0.5 60\n2 0.75 1514\n3 2.5 66",
        "bytes,timestamp\n60,0.5\n1514,0.75\n66,2.5",
        "# time (ms) size (bytes)\n500 60\n750 1514\n2500 66",
        "time,length\ns,bytes\n0,60\n0.25,1514\n2,66",
        "time_us,len\n0,60\n250000,1514\n2000000,66",
        "time,size (bits)\n0,480\n0.25,12112\n2,528",
        "delta,length\n0,60\n0.25,1514\n1.75,66",
        "1700000000000 60\n1700000000250 1514\n1700000002000 66",
        "1700000000000000001 60\n1700000000250000001 1514\n1700000002000000001 66",
        "Link 7\ntime,length\n0.5,60\n\n0.75,1514\n0.8,\n2.5,66\n3 packets captured",
        "0.5,60\n0.75,1514\n2.5,66\n2.7",
        "23:59:59.75,60\n00:00:00,1514\n00:00:01.75,66",
        "2024-02-29 23:59:59.750 60\n2024-03-01 00:00:00.000 1514\n2024-03-01 00:00:01.750 66",
        "2023-12-31T23:59:59.75Z,60\n2024-01-01T01:00:00+01:00,1514\n2024-01-01T00:00:01.75Z,66",
        "Time;Length\n31.01.2024 23:59:59,75;60\n01.02.2024 00:00:00;1514\n01.02.2024 00:00:01,75;66",
        "Time,Length\n1/31/2024 11:59:59.75 PM,60\n2/1/2024 12:00:00 AM,1514\n2/1/2024 12:00:01.75 AM,66",
        "Jan  9, 2024 10:00:00.500000000 CET\t60\nJan  9, 2024 10:00:00.750000000 CET\t1514\nJan  9, 2024 10:00:02.500000000 CET\t66",
        "frame.number\tframe.time_delta\tframe.time_epoch\tip.src\tip.len\tframe.cap_len\tframe.len\n1\t0\t1700000000.5\t\t\t54\t60\n2\t0.25\t1700000000.75\t10.0.0.1\t1500\t54\t1514\n3\t1.75\t1700000002.5\t10.0.0.1\t52\t54\t66",
        "0.5\t10.0.0.1\t443\t60\n0.75\t10.0.0.2\t50000\t1514\n2.5\t10.0.0.1\t443\t66",
        "1 0.500000 10.0.0.1 → 10.0.0.2 TCP 60 443 → 500 [SYN]\n2 0.750000 10.0.0.2 → 10.0.0.1 TLS 1514 Data, Data\n3 2.500000 10.0.0.1 → 10.0.0.2 TCP 66 443 → 500 [PSH, ACK] Seq=1",
        "\"Info\",\"Length\",\"No.\",\"Time\"\n\"a, \"\"b\"\"\",\"60\",\"1\",\"0.5\"\n\"two\n9,9,9,9\nlines\",\"1514\",\"2\",\"0.75\"\n\"80 -> 90 # x\",\"66\",\"3\",\"2.5\"",
        "Time\tLength\tInfo\n0.5\t60\t\"open\n0.75\t1514\tplain\n2.5\t66\t\"open",
    ];
    assert_all(
        &spellings,
        |text| trace(text),
        packets_of(&[0.0, 0.25, 2.0], &[60, 1514, 66]),
    );
}

#[test]
fn epoch_times_keep_their_nanoseconds() {
    let text = "1700000000.999999999 60\n1700000001.000000000 60\n1700000001.000000006 60";
    assert_eq!(trace(text), packets_of(&[0.0, 1e-9, 7e-9], &[60; 3]));
}

#[test]
fn a_short_trace_with_whole_times_is_not_offered_as_counts() {
    let text = "0 1500\n3 60\n7 590";
    assert_eq!(trace(text), packets_of(&[0.0, 3.0, 7.0], &[1500, 60, 590]));
    let in_milliseconds = answered(text, Wanted::Arrivals, Topic::TimeUnit, 1);
    assert_eq!(packets(in_milliseconds).unwrap().times, [0.0, 0.003, 0.007]);
    let counts = imported(answered(text, Wanted::Arrivals, Topic::Kind, 1));
    assert_eq!(counts.unwrap().table.to_string(), "1500;0;0;60;0;0;0;590");
}

#[test]
fn the_columns_and_the_meaning_of_times_can_be_corrected() {
    let text = "time,length,payload\n2,60,6\n1,1514,1460\n1,66,12";
    let corrected = |topic, option| packets(answered(text, Wanted::Arrivals, topic, option));
    assert!(has_remark(
        &reading(text, Wanted::Arrivals),
        "sorted by time"
    ));
    assert_eq!(
        corrected(Topic::LengthColumn, 2),
        packets_of(&[0.0, 0.0, 1.0], &[1460, 12, 6])
    );
    assert_eq!(
        corrected(Topic::TimeMeaning, 1),
        packets_of(&[0.0, 1.0, 2.0], &[60, 1514, 66])
    );
    assert!(corrected(Topic::TimeColumn, 1).is_err());
}

#[test]
fn a_long_trace_is_streamed_in_any_encoding() {
    let row = |index: u32| format!("{index}.5,\"é\r\nx\",{}\r\n", 60 + index % 1000);
    let text = "Time,Info,Length\r\n".to_owned() + &(0..20_000).map(row).collect::<String>();
    let times: Vec<_> = (0..20_000).map(f64::from).collect();
    let lengths: Vec<_> = (0..20_000).map(|index| 60 + index % 1000).collect();
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(trace(&text) == packets_of(&times, &lengths));
    assert!(trace(utf16) == packets_of(&times, &lengths));
    let refusal = refusal(text + "1,x,y", Wanted::Arrivals);
    assert!(refusal.starts_with("Row 40002, column 3: “y”"), "{refusal}");
}

#[test]
fn a_trace_that_cannot_be_replayed_says_why() {
    let faults = [
        ("0.5,60", "only one packet"),
        ("0.5,\n0.7,", "only the times"),
        (
            "NaN,60\n0.5,60\n0.7,60",
            "Row 2, column 1: “NaN” is not a time",
        ),
        ("0.5,60\n0.5,1514", "the same time"),
        ("0.5,0\n0.7,0", "Every length is 0"),
        (
            "0.5,60\n*REF*,60\n0.7,60",
            "Row 3, column 1: “*REF*” is not a time",
        ),
        (
            "0.5,60\n0.6,-60\n0.7,60",
            "Row 3, column 2: “-60” is not a length",
        ),
        (
            "0.5,60\n0.6\n0.7,60",
            "Row 3, column 2: a length in whole bytes is missing",
        ),
    ];
    for (rows, words) in faults {
        let refusal = refusal(format!("time,length\n{rows}"), Wanted::Arrivals);
        assert!(refusal.contains(words), "{rows}: {refusal}");
    }
}
