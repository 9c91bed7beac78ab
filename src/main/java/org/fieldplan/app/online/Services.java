package org.fieldplan.app.online;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.PlaceSearch;
import org.fieldplan.io.online.Web;
import org.fieldplan.io.tiles.TileServer;

/**
 * The addresses of the services that FieldPlan may ask. They are the user's settings, and never
 * come from a project.
 *
 * @param changed the addresses that are not the usual ones
 */
public record Services(Map<Service, String> changed) {
  public static final Services USUAL = new Services(Map.of());

  public Services {
    changed = Map.copyOf(changed);
  }

  public String address(Service service) {
    return changed.getOrDefault(service, service.usual());
  }

  /** A blank address is the usual one. One that cannot work is refused. */
  public Services with(Service service, String address) {
    Map<Service, String> next = new HashMap<>(changed);
    next.remove(service);
    if (!address.isBlank() && !address.strip().equals(service.usual())) {
      next.put(service, address.strip());
    }
    Services services = new Services(next);
    services.uri(service);
    return services;
  }

  /** Refuses an address that cannot work, with the service's name. */
  URI uri(Service service) {
    try {
      return Web.address(
          service.isTiled()
              ? new TileServer(address(service), service.title()).address().replaceAll("[{}]", "")
              : address(service));
    } catch (InputException e) {
      throw new InputException(service.title() + ": " + e.getMessage(), e);
    }
  }

  /** Who is asked, in words. A changed address is known by its host alone. */
  private String owner(Service service) {
    return changed.containsKey(service)
        ? address(service).replaceFirst("^\\w+://([^/]*).*", "$1")
        : service.owner();
  }

  public FreeLayers freeLayers(Connection connection) {
    return new FreeLayers(connection, uri(Service.CATALOGUE), uri(Service.ELEVATION));
  }

  /**
   * An address that was mistyped in the file is kept, and refused when it is needed, so that the
   * usual host is not asked in its place.
   */
  public static Services read(JsonNode json) {
    Map<Service, String> changed = new HashMap<>();
    for (Service service : Service.values()) {
      String address = json.path(Names.key(service)).asText("").strip();
      if (!address.isEmpty()) {
        changed.put(service, address);
      }
    }
    return new Services(changed);
  }

  public ObjectNode json() {
    ObjectNode json = Json.object();
    Arrays.stream(Service.values())
        .filter(changed::containsKey)
        .forEach(service -> json.put(Names.key(service), address(service)));
    return json;
  }

  /** What the user is told before agreeing. */
  public String whoLearns() {
    return "These services will learn where your field is, and your computer's internet address:\n\n• "
        + owner(Service.SEARCH)
        + ", when you search for a place.\n• For aerial pictures, the mapping agency of the country or its neighbour ("
        + Arrays.stream(Service.values())
            .filter(Service::isTiled)
            .map(this::owner)
            .distinct()
            .collect(Collectors.joining(", "))
        + ").\n• For satellite pictures and free layers, "
        + owner(Service.CATALOGUE)
        + (owner(Service.CATALOGUE).contains(owner(Service.ELEVATION))
            ? ""
            : " and " + owner(Service.ELEVATION))
        + ".\n\nYour field's name, outline, samples and results are never sent.";
  }

  public PlaceSearch search(Connection connection) {
    return new PlaceSearch(connection, uri(Service.SEARCH), PlaceSearch.USUAL_PACE);
  }
}
