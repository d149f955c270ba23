package model

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/text"
)

// keys lists what one kind of object may hold.
type keys struct {
	what  string
	names []string
}

// The keys of each kind of object. Those for presentation stand last.
var (
	modelKeys    = keys{"a model", []string{"prodproc", "name", "label", "help", "currency", "product", "process", "coupling", "lists", "grids", "charges", "calendar", "seller", "camera", "length_unit"}}
	productKeys  = keys{"the product", []string{"root", "nodes", "rules"}}
	nodeKeys     = keys{"a node", []string{"label", "help", "variables", "edges", "rules", "price", "quantity", "sku", "image", "groups", "shapes"}}
	edgeKeys     = keys{"an edge", []string{"label", "help", "to", "card", "when", "rules", "max_depth", "group", "at", "step"}}
	cardKeys     = keys{"a cardinality", []string{"min", "max", "step", "values", "default"}}
	variableKeys = keys{"a variable", []string{"label", "help", "min", "max", "step", "values", "type", "is", "default", "when", "max_length", "required", "unit", "hidden", "group"}}
	optionKeys   = keys{"a listed value", []string{"label", "help", "value", "attributes", "sku", "image", "color"}}
	processKeys  = keys{"the process", []string{"label", "help", "horizon", "unit", "variables", "resources", "activities", "rules"}}
	resourceKeys = keys{"a resource", []string{"label", "help", "initial", "min", "max", "off", "booked", "setup", "unit"}}
	activityKeys = keys{"an activity", []string{"label", "help", "card", "when", "for_each", "sequential", "duration", "elapsed", "variables", "uses", "effects", "activities", "rules", "price"}}
	effectKeys   = keys{"an effect", []string{"resource", "amount", "extent"}}
	calendarKeys = keys{"the calendar", []string{"start", "working_days", "holidays", "working_dates", "hours", "notice"}}
	bookingKeys  = keys{"a booking", []string{"from", "to", "amount"}}
	ruleKeys     = keys{"a rule", []string{"rule", "message", "columns", "allowed", "forbidden", "soft", "name"}}
	setupKeys    = keys{"a setup", []string{"by", "time", "grid"}}
	gridKeys     = keys{"a grid", []string{"label", "help", "axes", "cells"}}
	axisKeys     = keys{"an axis", []string{"up_to", "from", "values"}}
	chargeKeys   = keys{"a charge", []string{"label", "help", "amount", "included", "tax"}}
	sellerKeys   = keys{"the seller", []string{"name", "address", "contact", "logo", "valid_days", "terms"}}
)

// isExtension reports whether a key is one that the loader passes over.
func isExtension(key string) bool { return key == "$schema" || strings.HasPrefix(key, "x-") }

// synonyms maps words of other tools to ours.
var synonyms = map[string]string{
	"constraints": "rules", "description": "help", "title": "label", "name": "label", "cost": "price",
	"domain": "values", "enum": "values", "options": "values", "capacity": "initial", "children": "edges",
	"tasks": "activities", "expression": "rule", "rows": "allowed", "if": "when",
	"picture": "image", "photo": "image", "qty": "quantity", "bookings": "booked", "until": "to", "string": "text",
}

// meant returns the name that an unknown word most likely stands for, or "".
func meant(word string, names []string) string {
	if closest := text.Closest(word, names); closest != "" {
		return closest
	}
	if synonym := synonyms[word]; slices.Contains(names, synonym) {
		return synonym
	}
	for _, name := range names {
		if min(len(word), len(name)) >= 3 && (strings.HasPrefix(word, name) || strings.HasPrefix(name, word)) {
			return name
		}
	}
	return ""
}
