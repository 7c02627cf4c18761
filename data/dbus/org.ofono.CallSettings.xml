<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.CallSettings:
    @short_description: Call waiting and caller ID

    At the modem's path, while it is online.
  -->
  <interface name="org.ofono.CallSettings">
    <!--
      GetProperties:

      Asks the network the first time. VoiceCallWaiting (s): "enabled" or "disabled". HideCallerId
      (s): "enabled", "disabled" or "default". CallingLineRestriction (s), the subscription's
      default for that: "on", "off", "permanent", "disabled" or "unknown".

      CallingLinePresentation, CallingNamePresentation, CalledLinePresentation,
      ConnectedLinePresentation and ConnectedLineRestriction (s): "enabled", "disabled" or
      "unknown".
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- SetProperty: Sets VoiceCallWaiting or HideCallerId. -->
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
