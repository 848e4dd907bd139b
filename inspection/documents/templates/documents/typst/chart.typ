// Draws a chart of wear_chart.py.
#import "text.typ": grey, rule, wrapped

#let chart(it) = block(breakable: false, width: 100%, above: 0.9em, {
  let (width, height, margin) = (152mm, 44mm, 22mm)
  let at((x, y)) = (margin + x * width, (1 - y) * height)
  let segment(from, to, stroke) = place(line(start: at(from), end: at(to), stroke: stroke))
  block(below: 0.7em, strong(wrapped(it.title)))
  set text(8pt)
  block(width: 100%, height: height + 5mm, {
    for zone in it.zones {
      let (x, y) = at((0, zone.high))
      let tall = (zone.high - zone.low) * height
      place(dx: x, dy: y, block(
        width: width, height: tall, fill: rgb(zone.colour), inset: (x: 1.5mm),
        if tall > 3mm { align(right + horizon, text(fill: grey, zone.label)) },
      ))
    }
    for limit in it.limits {
      segment((0, limit.y), (1, limit.y), if limit.bold { 1pt } else { rule })
      place(dy: (1 - limit.label_y) * height - 1mm, box(width: margin - 1.5mm, align(right, limit.label)))
    }
    for tick in it.ticks {
      segment((tick.x, 0), (tick.x, -0.025), rule)
      place(dx: at((tick.x, 0)).first() - 12mm, dy: height + 2mm, box(width: 24mm, align(center, tick.label)))
    }
    place(dx: margin, block(width: width, height: height, stroke: rule, clip: true, place(dx: -margin, {
      if it.trend.len() > 0 { segment(..it.trend, (thickness: 0.7pt, dash: "dashed")) }
      if it.forecast != none { segment((it.forecast, 0), (it.forecast, 1), (thickness: 0.9pt, dash: "dotted")) }
    })))
    for (from, to) in it.points.windows(2) { segment(from, to, 0.5pt) }
    for (x, y) in it.points.map(at) { place(dx: x - 0.7mm, dy: y - 0.7mm, circle(radius: 0.7mm, fill: black)) }
  })
})
