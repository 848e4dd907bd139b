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

#let sticker(it) = {
  let (wide, tall) = (width - 2 * edge, height - 2 * edge)
  let top = tall * 0.27
  let rest = tall - top
  // The image includes the code's quiet zone, which may reach into the label's edge.
  let side = calc.min(rest + 1mm, wide * 0.48)
  let beside = wide - side + 1mm
  place(dx: edge, dy: edge, strong(fitted(it.number, wide, top, top)))
  place(dx: edge - 1mm, dy: edge + top + (rest + 1mm - side) / 2, image(bytes(it.code), format: "svg", width: side))
  place(dx: edge + side - 1mm, dy: edge + top, stack(
    fitted(it.designation, beside, rest * 0.5, rest * 0.22),
    if it.due != "" {
      stack(fitted(it.caption, beside, rest * 0.2, rest * 0.15), strong(fitted(it.due, beside, rest * 0.3, rest * 0.26)))
    } else {
      block(fill: if it.fit { none } else { black }, inset: 0.4mm, {
        set text(fill: if it.fit { black } else { white }, weight: "bold")
        align(center, fitted(it.caption, beside - 0.8mm, rest * 0.5 - 0.8mm, rest * 0.22))
      })
    },
  ))
}

#for sheet in data.sheets {
  page(for it in sheet { place(dx: it.x * 1mm, dy: it.y * 1mm, block(width: width, height: height, sticker(it))) })
}
