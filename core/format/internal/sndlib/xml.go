package sndlib

import (
	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/xmlwalk"
)

// ReadXML reads the nodes and links of an SNDlib network, not its demands.
func ReadXML(r *xmlwalk.Reader) {
	r.Format, r.StatesDirections = "SNDlib XML", true
	r.Children(func(structure xmlwalk.Element) {
		if structure.Tag() != "networkstructure" {
			return
		}
		r.Children(func(list xmlwalk.Element) {
			axes := map[string]string{"x": "longitude", "y": "latitude"}
			if list.Attr("coordinatesType") == "pixel" {
				axes, r.YDown = map[string]string{"x": "x", "y": "y"}, true
			}
			r.Children(func(e xmlwalk.Element) {
				switch e.Tag() {
				case "node":
					sndlibNode(r, e, axes)
				case "link":
					sndlibLink(r, e)
				}
			})
		})
	})
	keepInstalledCapacities(r.Draft)
}

func sndlibNode(r *xmlwalk.Reader, e xmlwalk.Element, axes map[string]string) {
	it := draft.Item{Line: e.Line}
	r.Children(func(xmlwalk.Element) {
		r.Children(func(axis xmlwalk.Element) { it.Set(axes[axis.Tag()], r.Text(), axis.Line) })
	})
	r.Declare(e.Attr("id"), it)
}

func sndlibLink(r *xmlwalk.Reader, e xmlwalk.Element) {
	it := draft.Item{Line: e.Line}
	it.Set("id", e.Attr("id"), e.Line)
	ends := map[string]string{}
	r.Children(func(child xmlwalk.Element) {
		if name := child.Tag(); name == "source" || name == "target" {
			ends[name] = r.Text()
		} else if name == "preinstalledmodule" {
			r.Children(func(part xmlwalk.Element) {
				if part.Tag() == "capacity" {
					it.Set(preinstalled, r.Text(), part.Line)
				}
			})
		} else {
			it.Set(child.Name.Local, r.Text(), child.Line)
		}
	})
	r.Link(ends["source"], ends["target"], false, it)
}
