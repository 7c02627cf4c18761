<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.NetworkRegistration:
    @short_description: The network in use

    At the modem's path, while it is online. Choosing a network is left to the modem or to
    ModemManager.
  -->
  <interface name="org.ofono.NetworkRegistration">
    <!--
      GetProperties:

      Asks the modem anew. Status (s): "unregistered", "searching", "denied", "registered",
      "roaming" or "unknown". Name (s): the operator, or empty. Mode (s): "auto-only".

      While registered, if known: Strength (y): per cent. MobileCountryCode and MobileNetworkCode
      (s). Technology (s): "gsm", "edge", "umts", "hspa", "lte" or "nr". LocationAreaCode (q).
      CellId (u).
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- Register: Gives NotImplemented. -->
    <method name="Register"/>

    <!-- GetOperators: Gives NotImplemented. -->
    <method name="GetOperators">
      <arg name="operators" type="a(oa{sv})" direction="out"/>
    </method>

    <!-- Scan: Gives NotImplemented. -->
    <method name="Scan">
      <arg name="operators" type="a(oa{sv})" direction="out"/>
    </method>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
