package example

import (
	"math"

	"github.com/netrel/netrel/core/network"
)

// backbone is an invented fibre network between real cities. Its routes are a
// quarter longer than the great circles. Lisbon and Dublin hang by two long
// links each, and Athens by one.
func backbone(d *drawing, _ int) {
	const unitsADegree, middleLatitude = 0.36, 48.0
	for _, city := range []struct {
		name     string
		lat, lon float64
	}{
		{"Lisbon", 38.72, -9.14}, {"Madrid", 40.42, -3.70}, {"Bilbao", 43.26, -2.93}, {"Barcelona", 41.39, 2.17},
		{"Marseille", 43.30, 5.37}, {"Paris", 48.86, 2.35}, {"London", 51.51, -0.13}, {"Dublin", 53.35, -6.26},
		{"Amsterdam", 52.37, 4.90}, {"Frankfurt", 50.11, 8.68}, {"Zurich", 47.38, 8.54}, {"Milan", 45.46, 9.19},
		{"Rome", 41.90, 12.50}, {"Hamburg", 53.55, 9.99}, {"Copenhagen", 55.68, 12.57}, {"Stockholm", 59.33, 18.07},
		{"Berlin", 52.52, 13.40}, {"Warsaw", 52.23, 21.01}, {"Vienna", 48.21, 16.37}, {"Budapest", 47.50, 19.04},
		{"Sofia", 42.70, 23.32}, {"Athens", 37.98, 23.73},
	} {
		d.node(city.name, (city.lon+9.14)*unitsADegree*math.Cos(middleLatitude*math.Pi/180), (59.33-city.lat)*unitsADegree)
		v := d.find(city.name)
		v.Lat, v.Lon = new(city.lat), new(city.lon)
	}
	d.chain("Lisbon", "Madrid", "Barcelona", "Marseille", "Milan", "Zurich", "Frankfurt", "Amsterdam", "London", "Paris", "Bilbao", "Lisbon")
	d.chain("Madrid", "Bilbao")
	d.chain("Marseille", "Paris", "Frankfurt", "Vienna")
	d.chain("London", "Dublin", "Paris")
	d.chain("Amsterdam", "Hamburg", "Copenhagen", "Stockholm", "Warsaw", "Budapest", "Vienna", "Milan", "Rome", "Sofia", "Budapest")
	d.chain("Hamburg", "Berlin", "Warsaw")
	d.chain("Frankfurt", "Berlin")
	d.chain("Sofia", "Athens")
	for i, km := range (*network.Network)(d).LinkLengths() {
		d.Links[i].Length = new(10 * math.Round(1.25*km/10))
	}
	d.Q, d.Cable = nil, &network.Cable{CutRate: 2, RepairHours: 12}
	d.Notation, d.Terminals = "availability", []string{"Lisbon", "Stockholm"}
}
