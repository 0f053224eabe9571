package dev.xmlpath.internal.host;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code nodes} object of a query: which nodes of each hit to return, and what of them.
 *
 * @param name the key under the hit's {@code fields}
 */
public record NodesRequest(String name, NodeListing listing) {

  static NodesRequest parse(@Nullable Object json) {
    Map<String, @Nullable Object> given = Values.map("nodes", json);
    new NodesRequest(QueryRequest.NAME, NodeListing.DEFAULT).toJson().forEach(given::putIfAbsent);
    NodesRequest request =
        new NodesRequest(
            Values.string("name", given.remove("name")),
            new NodeListing(
                Values.integer("from", given.remove("from")),
                Values.integer("size", given.remove("size")),
                Values.string("sort", given.remove("sort")),
                Values.strings("show", given.remove("show"))));
    Values.requireEmpty("nodes", given);
    return request;
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", name);
    json.put("from", listing.from());
    json.put("size", listing.size());
    json.put("sort", listing.sort());
    json.put("show", listing.show());
    return json;
  }
}
