<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.CallVolume:
    @short_description: The modem's own audio controls

    At the modem's path, while it is online.
  -->
  <interface name="org.ofono.CallVolume">
    <!-- GetProperties: SpeakerVolume (y): per cent. Muted (b). MicrophoneVolume (y): always 100. -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!--
      SetProperty:

      Sets SpeakerVolume or Muted. An emergency call lifts the mute, and refuses it with
      EmergencyActive.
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
