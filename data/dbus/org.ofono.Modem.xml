<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.Modem:
    @short_description: One modem

    At /NAME, where NAME is the name of the line.
  -->
  <interface name="org.ofono.Modem">
    <!--
      GetProperties:

      Powered (b): the modem answers and no client has switched it off. Online (b): its radio is
      on. Lockdown (b): a client keeps it switched off. Emergency (b): an emergency call that was
      dialed here exists.

      Interfaces (as): the other interfaces that work at this path. Features (as): short names for
      some of them. Type (s): "hardware". Manufacturer, Model, Revision and Serial (s), once
      known.
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!--
      SetProperty:

      Sets Online, Powered or Lockdown. Switching off in any of these ways turns the radio off,
      and fails with EmergencyActive during an emergency call. A lockdown ends when its client
      leaves the bus; until then Powered and Online give AccessDenied or NotAvailable.
    -->
    <method name="SetProperty">
      <arg name="property" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
    </method>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
