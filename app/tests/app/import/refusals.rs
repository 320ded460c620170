//! What is not read is named for what it is.

use switchlab_app::import::{Answers, Reader, Topic, Wanted};

use super::{answered, imported, refusal};

#[test]
fn other_formats_are_named_on_every_page() {
    let per_second: String = (0..100)
        .map(|second| format!("{second},{}\n", second * 7 % 11))
        .collect();
    let files: [(&[u8], &str); 18] = [
        (b"PK\x03\x04....[Content_Types].xml", "workbook"),
        (
            b"PK\x03\x04....mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
            "workbook",
        ),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "workbook"),
        (b"PK\x03\x04....trace.csv", "zip archive"),
        (b"\x1f\x8b\x08\0", "gzip archive"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither a text file"),
        (b"\xef\xbb\xbf\n<network><node id=\"1\"/></network>", "XML"),
        (
            b"?SNDlib native format; type: network\nNODES (\n a ( 1 2 )\n)",
            "SNDlib",
        ),
        (
            b"# demands\nDEMANDS (\n a_b ( a b ) 1 5.0 UNLIMITED\n)",
            "SNDlib",
        ),
        (
            b"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.5",
            "Matrix Market",
        ),
        (
            b"time,packets,bytes\n0,3,180\n1,5,900\n2,1,60",
            "counts per interval",
        ),
        (
            b"Time (s),Bytes/s\n0,1500\n1,900\n2,60",
            "counts per interval",
        ),
        (b"0.0 3\n0.1 0\n0.2 7\n0.3 1\n0.4 2", "counts per interval"),
        (per_second.as_bytes(), "counts per interval"),
        (b"100 0\n10000 0.15\n200000 0.6\n30000000 1", "cumulative"),
        (
            b"6 1 0\n6 1 0.15\n13 1 0.2\n667 1 0.9\n20000 1 1",
            "cumulative",
        ),
        (b"size,cdf\n64,0.4\n576,0.6\n1500,0.99", "cumulative"),
        (b"0.25\n0.5\n0.9\n1", "cumulative"),
    ];
    for (file, words) in files {
        for wanted in [Wanted::Matrix, Wanted::Arrivals] {
            let refusal = refusal(file, wanted);
            assert!(
                refusal.contains(words),
                "{}, {wanted:?}: {refusal}",
                file.escape_ascii()
            );
        }
    }
}

#[test]
fn a_file_for_another_page_is_named() {
    let files = [
        (
            "0,1,0.014\n1,2,0.028\n2,0,0.047",
            Wanted::Arrivals,
            "an edge list",
        ),
        (
            "a,b,500\nb,c,600\nc,a,700",
            Wanted::Arrivals,
            "an edge list",
        ),
        (
            ",A,B\nA,0.1,0.5\nB,0.5,0.2",
            Wanted::Arrivals,
            "a traffic matrix",
        ),
        (
            "0.1 60\n0.25 1514\n0.3 66",
            Wanted::Matrix,
            "a packet trace",
        ),
        ("0.5\n0.3\n0.2", Wanted::Matrix, "a histogram"),
    ];
    for (text, wanted, kind) in files {
        let refusal = refusal(text, wanted);
        assert!(
            refusal.starts_with(&format!("This is {kind}")),
            "{text}: {refusal}"
        );
    }
}

#[test]
fn a_refusal_that_rests_on_a_guess_can_be_overruled() {
    let counts = answered("0,10\n1,50\n2,100", Wanted::Arrivals, Topic::Kind, 1);
    assert_eq!(imported(counts).unwrap().table.to_string(), "10;50;100");
    let packets = "Time,Source,Destination,Length\n0.1,a,b,60\n0.2,b,a,1514";
    let by_host = answered(packets, Wanted::Matrix, Topic::Kind, 1);
    assert_eq!(imported(by_host).unwrap().table.to_string(), "0,60;1514,0");
}

#[test]
fn a_large_file_is_refused_by_its_start_and_stays_refused() {
    let mut reader = Reader::new(Wanted::Matrix, Answers::default());
    let refusal = reader
        .push("<demand/>\n".repeat(10_000).as_bytes())
        .unwrap_err();
    assert!(refusal.contains("XML"));
    assert_eq!(reader.push(b"0.5"), Err(refusal.clone()));
    assert_eq!(reader.finish(), Err(refusal));
}
