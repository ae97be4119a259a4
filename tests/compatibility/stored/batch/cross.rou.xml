<routes>
    <flow id="east" from="WC" to="CE" end="6" number="2"/>
    <flow id="north" from="SC" to="CN" end="6" number="2"/>
</routes>
