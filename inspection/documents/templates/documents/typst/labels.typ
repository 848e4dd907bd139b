// Draws labels, one to a page or in the rows of a sheet. Sizes arrive in millimetres.
#let data = json(bytes(sys.inputs.data))
#let stock = data.stock
#let (width, height, edge) = (stock.width * 1mm, stock.height * 1mm, stock.edge * 1mm)

#set document(title: data.name, date: none)
#set page(width: stock.page.first() * 1mm, height: stock.page.last() * 1mm, margin: 0pt)
// Every sign of this font is 0.602 em wide, which lets `fitted` work without measuring.
#set text(font: "DejaVu Sans Mono", lang: data.language, top-edge: 0.8em, bottom-edge: -0.2em)
#set par(leading: 0pt, spacing: 0pt)

// Rows of at most `most` signs, broken at spaces where possible.
#let rows-of(words, most) = {
  let rows = ()
  for word in words.split(" ") {
    if rows.len() > 0 and (rows.last() + " " + word).clusters().len() <= most {
      rows.last() += " " + word
    } else {
      rows += word.clusters().chunks(most).map(signs => signs.join())
    }
  }
  rows
}

// The largest type in which the whole text fits its place; short words are kept whole.
#let fitted(words, wide, tall, largest) = {
  let longest = calc.max(..words.split(" ").map(word => word.clusters().len()), 1)
  let size = calc.min(largest, tall, wide / 0.603 / calc.min(longest, 14))
  let rows = ()
  while true {
    rows = rows-of(words, calc.max(1, calc.floor(wide / size / 0.6025)))
    if rows.len() * size <= tall { break }
    size *= 0.94
  }
  block(width: wide, height: tall, align(horizon, text(size, rows.map(box).join(linebreak()))))
}

// A marking is narrowed to this share of its width before its type is made smaller.
#let narrowest = 0.7
#let smallest-for-one-row = 1.9mm

#let size-in-one-row(words, wide) = wide / 0.6025 / calc.max(1, words.clusters().len())

// Like `fitted`, but a row ends only between pieces: see label_text.py.
#let marking(pieces, wide, tall, largest) = {
  let longest = calc.min(..pieces.map(piece => size-in-one-row(piece, wide)))
  let size = calc.min(largest, tall, longest / narrowest)
  let rows = ()
  while true {
    rows = (pieces.first(),)
    for piece in pieces.slice(1) {
      let longer = rows.last() + " " + piece
      if size-in-one-row(longer, wide) / narrowest >= size { rows.last() = longer } else { rows.push(piece) }
    }
    if rows.len() * size <= tall { break }
    size *= 0.94
  }
  let share = calc.min(1, ..rows.map(row => size-in-one-row(row, wide) / size))
  let unbroken = block(width: wide / share + 1mm, text(size, rows.map(box).join(linebreak())))
  block(width: wide, height: tall, place(left + horizon, scale(x: share * 100%, reflow: true, unbroken)))
}

#let sticker(it) = {
  let (wide, tall) = (width - 2 * edge, height - 2 * edge)
  let (top, band) = (tall * 0.21, tall * 0.18)
  let rest = tall - top - band
  // The image includes the code's quiet zone, which may reach into the label's edge.
  let side = calc.min(rest + 1mm, wide * 0.48)
  let beside = wide - side + 1mm
  // The noun stands before the marking if there is room, and else beside the code.
  let title = (it.noun, ..it.marking).join(" ").trim()
  let is-one-row = size-in-one-row(title, wide) >= smallest-for-one-row
  let noun = if is-one-row { "" } else { it.noun }
  let state = if noun == "" { rest * 0.8 } else { rest * 0.58 }
  place(dx: edge, dy: edge, strong(fitted(it.number, wide, top, top)))
  place(dx: edge - 1mm, dy: edge + top + band + (rest + 1mm - side) / 2, image(bytes(it.code), format: "svg", width: side))
  if noun != "" { place(dx: edge + side - 1mm, dy: edge + top + band, fitted(noun, beside, rest - state, rest * 0.18)) }
  place(dx: edge, dy: edge + top, marking(if is-one-row { (title,) } else { it.marking }, wide, band, band * 0.85))
  place(dx: edge + side - 1mm, dy: edge + tall - state, if it.due != "" {
    stack(fitted(it.caption, beside, state * 0.4, rest * 0.19), strong(fitted(it.due, beside, state * 0.6, rest * 0.3)))
  } else {
    block(fill: if it.fit { none } else { black }, inset: 0.4mm, {
      set text(fill: if it.fit { black } else { white }, weight: "bold")
      align(center, fitted(it.caption, beside - 0.8mm, state - 0.8mm, rest * 0.25))
    })
  })
}

#for sheet in data.sheets {
  page(for it in sheet { place(dx: it.x * 1mm, dy: it.y * 1mm, block(width: width, height: height, sticker(it))) })
}
