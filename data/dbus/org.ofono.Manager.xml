<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.Manager:
    @short_description: The list of modems

    At /. Lines that apps provide are not listed.
  -->
  <interface name="org.ofono.Manager">
    <!-- GetModems: Each modem with its properties. -->
    <method name="GetModems">
      <arg name="modems" type="a(oa{sv})" direction="out"/>
    </method>

    <!-- ModemAdded: A modem was found. It is not powered until it has answered. -->
    <signal name="ModemAdded">
      <arg name="path" type="o"/>
      <arg name="properties" type="a{sv}"/>
    </signal>

    <!-- ModemRemoved: A modem has gone. -->
    <signal name="ModemRemoved">
      <arg name="path" type="o"/>
    </signal>
  </interface>
</node>
