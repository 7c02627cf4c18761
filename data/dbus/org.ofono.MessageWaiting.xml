<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.MessageWaiting:
    @short_description: Voicemail

    At the modem's path, while it is online and its SIM has a place for the mailbox's number.
  -->
  <interface name="org.ofono.MessageWaiting">
    <!--
      GetProperties:

      Reads the SIM anew. VoicemailMailboxNumber (s). VoicemailWaiting (b). VoicemailMessageCount
      (y): 0 if not told.
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- SetProperty: Writes VoicemailMailboxNumber to the SIM. -->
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
