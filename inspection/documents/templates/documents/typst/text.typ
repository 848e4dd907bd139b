// What every block of an A4 document shares.
#let grey = luma(80)
#let rule = 0.4pt + luma(60)

// A marking or a number is not broken at its hyphen, where its start could be taken for another.
#let marking = regex("[0-9A-Za-zА-Я][-/][0-9A-ZА-Я]")
#let whole(words) = if not words.contains(marking) { words } else {
  words.split("\n").map(row => row.split(" ").map(word => {
    if word.contains(marking) { box(word) } else { word }
  }).join(" ")).join("\n")
}
// A word wider than its place is allowed to break anywhere, instead of running over its neighbour.
#let long-word = regex("[^\s-]{12,}")
#let wrapped(words) = if not words.contains(long-word) { whole(words) } else {
  layout(room => words.split("\n").map(row => row.split(" ").map(word => {
    if measure(word).width > room.width { word.clusters().map(box).join() } else { whole(word) }
  }).join(" ")).join(linebreak()))
}
#let lines(rows) = for row in rows { block(above: 0.55em, width: 100%, wrapped(row)) }
