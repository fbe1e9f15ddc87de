"""An invented harbour as an OpenStreetMap file, in metres from a point at sea."""

from xml.etree.ElementTree import Element, ElementTree, SubElement

PIER = {"man_made": "pier"}
HARBOUR = [
    ([(0, 0), (0, 40)], {**PIER, "floating": "yes", "width": "3 m", "name": "Pontile <1>"}),
    ([(0, 15), (10, 15)], PIER),
    ([(0, 25), (10, 25)], PIER),
    ([(-40, 0), (-40, 30)], {**PIER, "floating": "no"}),
    ([(300, 0), (300, 30)], PIER),
    ([(2000, 0), (0, 0), (-2000, 0)], {"natural": "coastline"}),
    ([(100, 100), (120, 100), (120, 120), (100, 120), (100, 100)], {"natural": "coastline"}),
]


def degrees(x, y):
    return -5 + x / 78_847, 45 + y / 111_132


EXTENT = tuple(round(side, 6) for side in (*degrees(-50, -10), *degrees(5, 50)))


def write_osm(folder, ways):
    root, nodes = Element("osm", version="0.6"), {}
    for point in (point for points, _ in ways for point in points if point not in nodes):
        nodes[point] = str(len(nodes) + 1)
        longitude, latitude = degrees(*point)
        SubElement(root, "node", id=nodes[point], lon=f"{longitude:.7f}", lat=f"{latitude:.7f}")
    for number, (points, tags) in enumerate(ways, 1):
        way = SubElement(root, "way", id=str(number))
        for point in points:
            SubElement(way, "nd", ref=nodes[point])
        for key, value in tags.items():
            SubElement(way, "tag", k=key, v=value)
    ElementTree(root).write(folder / "harbour.osm", encoding="utf-8", xml_declaration=True)
    return folder / "harbour.osm"
