<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.canopy.Canopy</id>
  <name>Canopy</name>
  <summary>Plan how a team of robots covers a terrain</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Canopy plans paths on which a team of robots covers all free ground and returns in the least time, and
      says how far from optimal each plan can be. Paint a map or import one from ROS, watch the method at work,
      compare heuristics side by side, and export waypoints for Nav2 or QGroundControl.
    </p>
  </description>
  <launchable type="desktop-id">org.canopy.Canopy.desktop</launchable>
  <provides>
    <binary>canopy</binary>
    <binary>canopy-cli</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="2.4.0" date="2027-01-02"/>
    <release version="2.3.0" date="2027-01-02"/>
    <release version="2.2.0" date="2027-01-01"/>
    <release version="2.1.0" date="2027-01-01"/>
    <release version="2.0.0" date="2026-12-31"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
