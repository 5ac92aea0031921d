// Rust's sorts, for examples/piped.py. With any argument, the stable one.
fn read() -> Option<i32> {
    std::io::stdin().lines().next()?.ok()?.parse().ok()
}

fn compare(a: &i32, b: &i32) -> std::cmp::Ordering {
    println!("? {a} {b}");
    read().unwrap().cmp(&0)
}

fn main() {
    while let Some(size) = read() {
        let mut positions: Vec<i32> = (0..size).collect();
        if std::env::args().len() > 1 {
            positions.sort_by(compare);
        } else {
            positions.sort_unstable_by(compare);
        }
        println!("= {}", positions.iter().map(|at| format!("{at} ")).collect::<String>());
    }
}
