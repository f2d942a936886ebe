//! Point lists as spreadsheets and other programs save them.

use multirees_polytope::{Polytope, PolytopeError};

#[test]
fn titles_headers_and_labels_are_no_points() -> Result<(), PolytopeError> {
    let triangle = Polytope::new([[0, 0], [30, 0], [-1, 2]])?;
    for text in [
        "x,y\n0,0\n30,0\n-1,2",
        "x y\n0 0\n30 0\n-1 2",
        "My points\n0 0\n30 0\n-1 2",
        "Points of example 3\n\n0 0\n30 0\n-1 2",
        "Table 1,\n,\naxis 1,axis 2\n0,0\n30,0\n-1,2",
        "A triangle\n(0,0), (30,0),\n(-1,2)",
        "sep=;\r\n0;0\r\n30;0\r\n-1;2\r\n",
        "sep=;\nx (m);y (m);\n0,0;0,0;\n30,0;0,0;\n-1,0;2,0;",
        "\"x\",\"y\"\n\"0\",\"0\"\n\"\",\"\"\n\"30\",\"0\"\n\"-1\",\"2\"",
        "y\tx\n0\t0\n0\t30\n2\t-1",
        "u_2,u_1\n0,0\n0,30\n2,-1",
        ",x,y\n0,0,0\n1,30,0\n2,-1,2",
        "id,x,y,remark\n7,0,0,\"origin, fixed\"\n8,30,0,\n9,-1,2,new",
        "name x y\nA 0 0\nB 30 0\nC -1 2",
    ] {
        assert_eq!(text.parse::<Polytope>()?, triangle, "{text}");
    }
    assert_eq!("sep=;\n1;2".parse::<Polytope>()?, Polytope::new([[1, 2]])?);
    assert_eq!("1\t2 3".parse::<Polytope>()?, Polytope::new([[1, 2, 3]])?);
    assert_eq!("x\n1\n4".parse::<Polytope>()?, Polytope::new([[1], [4]])?);
    Ok(())
}

#[test]
fn a_faulty_row_is_refused_with_its_line() {
    for (text, expected) in [
        ("0 0\n1 0\n\n1 2 3", 4),
        ("(0,0),\n(1)", 2),
        ("0;0\n4;0\n2 000;1", 3),
        ("1\u{a0}000 2\n3\u{a0}000 4", 1),
        ("0,0;0,0\n3,0;2,0", 1),
        ("1 000\t2\n3 000\t4", 1),
        ("O,0\n1,0\n0,1", 1),
        ("O 0\n1 0\n0 1", 1),
        ("NaN,NaN\n1,0\n0,1", 1),
        ("about 3 4\n1 0\n0 1", 1),
        ("x,y\n0,0,0\n1,0,0", 2),
        ("x y\n1 0 0\n2 3 0", 2),
        ("x,y\n0,\n1,", 2),
        ("x,y,z\n0,0,a\n1,0,b", 2),
        ("x,y\n0,0\nx,y\n1,0", 3),
        (",x,y\n5,0,0\n7,1,0", 1),
        ("name,x,y\nA,1,0\nB,0,1\nTotal,1,1", 4),
    ] {
        let result = text.parse::<Polytope>();
        let is_located =
            matches!(result, Err(PolytopeError::Parse { line, .. }) if line == expected);
        assert!(is_located, "{text:?}: {result:?}");
    }
}
