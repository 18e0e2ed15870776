package format

// readSNDlibXML reads the nodes and links of an SNDlib network, not its demands.
func readSNDlibXML(r *xmlReader) {
	r.format, r.statesDirections = "SNDlib XML", true
	r.children(func(structure element) {
		if structure.name() != "networkstructure" {
			return
		}
		r.children(func(list element) {
			axes := map[string]string{"x": "longitude", "y": "latitude"}
			if list.attr("coordinatesType") == "pixel" {
				axes, r.yDown = map[string]string{"x": "x", "y": "y"}, true
			}
			r.children(func(e element) {
				switch e.name() {
				case "node":
					r.sndlibNode(e, axes)
				case "link":
					r.sndlibLink(e)
				}
			})
		})
	})
	r.keepInstalledCapacities()
}

func (r *xmlReader) sndlibNode(e element, axes map[string]string) {
	it := item{line: e.line}
	r.children(func(element) {
		r.children(func(axis element) { it.set(axes[axis.name()], r.text(), axis.line) })
	})
	r.declare(e.attr("id"), it)
}

func (r *xmlReader) sndlibLink(e element) {
	it := item{line: e.line}
	it.set("id", e.attr("id"), e.line)
	ends := map[string]string{}
	r.children(func(child element) {
		if name := child.name(); name == "source" || name == "target" {
			ends[name] = r.text()
		} else if name == "preinstalledmodule" {
			r.children(func(part element) {
				if part.name() == "capacity" {
					it.set(preinstalled, r.text(), part.line)
				}
			})
		} else {
			it.set(child.Name.Local, r.text(), child.line)
		}
	})
	r.link(ends["source"], ends["target"], false, it)
}
