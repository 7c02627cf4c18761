<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.CallBarring:
    @short_description: Calls that the network refuses

    At the modem's path, while it is online. Passwords are the network's, and have four digits.
  -->
  <interface name="org.ofono.CallBarring">
    <!--
      GetProperties:

      Asks the network the first time. VoiceOutgoing (s): "disabled", "all", "international" or
      "internationalnothome". VoiceIncoming (s): "disabled", "always" or "whenroaming".
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- SetProperty: Sets either property. -->
    <method name="SetProperty">
      <arg name="property" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="password" type="s" direction="in"/>
    </method>

    <!-- DisableAll: Lifts every barring. -->
    <method name="DisableAll">
      <arg name="password" type="s" direction="in"/>
    </method>

    <!-- DisableAllIncoming: Lifts the barrings of incoming calls. -->
    <method name="DisableAllIncoming">
      <arg name="password" type="s" direction="in"/>
    </method>

    <!-- DisableAllOutgoing: Lifts the barrings of outgoing calls. -->
    <method name="DisableAllOutgoing">
      <arg name="password" type="s" direction="in"/>
    </method>

    <!-- ChangePassword: Changes the password of all barrings. -->
    <method name="ChangePassword">
      <arg name="old_password" type="s" direction="in"/>
      <arg name="new_password" type="s" direction="in"/>
    </method>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
