<?xml version="1.0" encoding="UTF-8"?>
<routes>
    <vType id="cav" length="5" width="1.8" minGap="2" accel="1.4" decel="4.5" maxSpeed="20.0" sigma="0" speedFactor="1" speedDev="0"/>
    <vehicle id="0" type="cav" depart="0.00" departLane="0" departPos="76.57" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="1" type="cav" depart="1.00" departLane="0" departPos="143.84" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x2y1 x2y1_x1y1 x1y1_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="2" type="cav" depart="2.00" departLane="0" departPos="207.46" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x2y1 x2y1_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="3" type="cav" depart="3.00" departLane="0" departPos="94.07" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="4" type="cav" depart="4.00" departLane="0" departPos="272.28" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="5" type="cav" depart="5.00" departLane="0" departPos="153.05" departSpeed="0"><route edges="x2y2_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="6" type="cav" depart="6.00" departLane="0" departPos="197.63" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="7" type="cav" depart="7.00" departLane="0" departPos="263.76" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="8" type="cav" depart="8.00" departLane="0" departPos="256.29" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x2y1 x2y1_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="9" type="cav" depart="9.00" departLane="0" departPos="84.73" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x3y1 x3y1_x3y2"/></vehicle>
    <vehicle id="10" type="cav" depart="10.00" departLane="0" departPos="139.75" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="11" type="cav" depart="11.00" departLane="0" departPos="158.99" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="12" type="cav" depart="12.00" departLane="0" departPos="223.43" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="13" type="cav" depart="13.00" departLane="0" departPos="138.56" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3"/></vehicle>
    <vehicle id="14" type="cav" depart="14.00" departLane="0" departPos="52.30" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x1y2"/></vehicle>
    <vehicle id="15" type="cav" depart="15.00" departLane="0" departPos="158.57" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="16" type="cav" depart="16.00" departLane="0" departPos="133.83" departSpeed="0"><route edges="x1y2_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="17" type="cav" depart="17.00" departLane="0" departPos="150.54" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x1y2"/></vehicle>
    <vehicle id="18" type="cav" depart="18.00" departLane="0" departPos="269.04" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="19" type="cav" depart="19.00" departLane="0" departPos="175.71" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3 x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="20" type="cav" depart="20.00" departLane="0" departPos="55.72" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="21" type="cav" depart="21.00" departLane="0" departPos="241.19" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="22" type="cav" depart="22.00" departLane="0" departPos="76.02" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="23" type="cav" depart="23.00" departLane="0" departPos="87.61" departSpeed="0"><route edges="x3y0_x2y0 x2y0_x1y0"/></vehicle>
    <vehicle id="24" type="cav" depart="24.00" departLane="0" departPos="231.59" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x1y1 x1y1_x1y2"/></vehicle>
    <vehicle id="25" type="cav" depart="25.00" departLane="0" departPos="275.93" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x1y2 x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="26" type="cav" depart="26.00" departLane="0" departPos="46.09" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y0 x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="27" type="cav" depart="27.00" departLane="0" departPos="157.84" departSpeed="0"><route edges="x1y3_x2y3 x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="28" type="cav" depart="28.00" departLane="0" departPos="68.52" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2"/></vehicle>
    <vehicle id="29" type="cav" depart="29.00" departLane="0" departPos="190.14" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="30" type="cav" depart="30.00" departLane="0" departPos="254.17" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x1y1"/></vehicle>
    <vehicle id="31" type="cav" depart="31.00" departLane="0" departPos="163.52" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="32" type="cav" depart="32.00" departLane="0" departPos="278.84" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x1y2 x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="33" type="cav" depart="33.00" departLane="0" departPos="111.05" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="34" type="cav" depart="34.00" departLane="0" departPos="256.57" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="35" type="cav" depart="35.00" departLane="0" departPos="114.45" departSpeed="0"><route edges="x1y3_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="36" type="cav" depart="36.00" departLane="0" departPos="10.14" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0 x2y0_x2y1"/></vehicle>
    <vehicle id="37" type="cav" depart="37.00" departLane="0" departPos="64.77" departSpeed="0"><route edges="x2y1_x2y0 x2y0_x1y0"/></vehicle>
    <vehicle id="38" type="cav" depart="38.00" departLane="0" departPos="23.59" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x1y2 x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="39" type="cav" depart="39.00" departLane="0" departPos="81.27" departSpeed="0"><route edges="x0y1_x0y0 x0y0_x1y0"/></vehicle>
    <vehicle id="40" type="cav" depart="40.00" departLane="0" departPos="174.47" departSpeed="0"><route edges="x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="41" type="cav" depart="41.00" departLane="0" departPos="226.14" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="42" type="cav" depart="42.00" departLane="0" departPos="166.07" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x1y2 x1y2_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="43" type="cav" depart="43.00" departLane="0" departPos="260.21" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x1y2 x1y2_x1y1"/></vehicle>
    <vehicle id="44" type="cav" depart="44.00" departLane="0" departPos="240.11" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x1y1 x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="45" type="cav" depart="45.00" departLane="0" departPos="131.52" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x1y1 x1y1_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="46" type="cav" depart="46.00" departLane="0" departPos="231.30" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x3y0 x3y0_x3y1"/></vehicle>
    <vehicle id="47" type="cav" depart="47.00" departLane="0" departPos="93.23" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="48" type="cav" depart="48.00" departLane="0" departPos="131.22" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x1y1 x1y1_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="49" type="cav" depart="49.00" departLane="0" departPos="277.12" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="50" type="cav" depart="50.00" departLane="0" departPos="190.71" departSpeed="0"><route edges="x2y1_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="51" type="cav" depart="51.00" departLane="0" departPos="75.12" departSpeed="0"><route edges="x1y0_x0y0 x0y0_x0y1 x0y1_x0y2"/></vehicle>
    <vehicle id="52" type="cav" depart="52.00" departLane="0" departPos="216.37" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="53" type="cav" depart="53.00" departLane="0" departPos="16.68" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="54" type="cav" depart="54.00" departLane="0" departPos="159.88" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x1y2 x1y2_x2y2 x2y2_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="55" type="cav" depart="55.00" departLane="0" departPos="73.39" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="56" type="cav" depart="56.00" departLane="0" departPos="209.60" departSpeed="0"><route edges="x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="57" type="cav" depart="57.00" departLane="0" departPos="143.40" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="58" type="cav" depart="58.00" departLane="0" departPos="147.90" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="59" type="cav" depart="59.00" departLane="0" departPos="204.03" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="60" type="cav" depart="60.00" departLane="0" departPos="226.91" departSpeed="0"><route edges="x1y0_x0y0 x0y0_x0y1 x0y1_x0y2"/></vehicle>
    <vehicle id="61" type="cav" depart="61.00" departLane="0" departPos="49.30" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2"/></vehicle>
    <vehicle id="62" type="cav" depart="62.00" departLane="0" departPos="161.32" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="63" type="cav" depart="63.00" departLane="0" departPos="53.12" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x3y3 x3y3_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="64" type="cav" depart="64.00" departLane="0" departPos="201.85" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x1y1 x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="65" type="cav" depart="65.00" departLane="0" departPos="116.62" departSpeed="0"><route edges="x2y1_x2y0 x2y0_x1y0"/></vehicle>
    <vehicle id="66" type="cav" depart="66.00" departLane="0" departPos="7.09" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="67" type="cav" depart="67.00" departLane="0" departPos="127.99" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="68" type="cav" depart="68.00" departLane="0" departPos="273.40" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="69" type="cav" depart="69.00" departLane="0" departPos="267.28" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x1y2 x1y2_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="70" type="cav" depart="70.00" departLane="0" departPos="252.77" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="71" type="cav" depart="71.00" departLane="0" departPos="124.74" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="72" type="cav" depart="72.00" departLane="0" departPos="152.08" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="73" type="cav" depart="73.00" departLane="0" departPos="278.05" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="74" type="cav" depart="74.00" departLane="0" departPos="131.66" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="75" type="cav" depart="75.00" departLane="0" departPos="118.05" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="76" type="cav" depart="76.00" departLane="0" departPos="274.21" departSpeed="0"><route edges="x1y3_x2y3 x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="77" type="cav" depart="77.00" departLane="0" departPos="82.91" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="78" type="cav" depart="78.00" departLane="0" departPos="13.64" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x1y2 x1y2_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="79" type="cav" depart="79.00" departLane="0" departPos="46.64" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x2y2 x2y2_x1y2 x1y2_x0y2"/></vehicle>
    <vehicle id="80" type="cav" depart="80.00" departLane="0" departPos="158.03" departSpeed="0"><route edges="x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="81" type="cav" depart="81.00" departLane="0" departPos="165.09" departSpeed="0"><route edges="x1y2_x0y2 x0y2_x0y1"/></vehicle>
    <vehicle id="82" type="cav" depart="82.00" departLane="0" departPos="164.74" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x0y0 x0y0_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="83" type="cav" depart="83.00" departLane="0" departPos="165.66" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2 x2y2_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="84" type="cav" depart="84.00" departLane="0" departPos="91.74" departSpeed="0"><route edges="x3y0_x2y0 x2y0_x2y1 x2y1_x2y2 x2y2_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="85" type="cav" depart="85.00" departLane="0" departPos="167.62" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3"/></vehicle>
    <vehicle id="86" type="cav" depart="86.00" departLane="0" departPos="82.90" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="87" type="cav" depart="87.00" departLane="0" departPos="242.52" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="88" type="cav" depart="88.00" departLane="0" departPos="205.04" departSpeed="0"><route edges="x3y2_x3y3 x3y3_x2y3"/></vehicle>
    <vehicle id="89" type="cav" depart="89.00" departLane="0" departPos="115.75" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="90" type="cav" depart="90.00" departLane="0" departPos="181.91" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="91" type="cav" depart="91.00" departLane="0" departPos="242.46" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="92" type="cav" depart="92.00" departLane="0" departPos="253.72" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x1y2 x1y2_x1y1"/></vehicle>
    <vehicle id="93" type="cav" depart="93.00" departLane="0" departPos="136.06" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="94" type="cav" depart="94.00" departLane="0" departPos="23.79" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="95" type="cav" depart="95.00" departLane="0" departPos="274.26" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="96" type="cav" depart="96.00" departLane="0" departPos="63.61" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="97" type="cav" depart="97.00" departLane="0" departPos="148.53" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x2y1 x2y1_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="98" type="cav" depart="98.00" departLane="0" departPos="104.85" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="99" type="cav" depart="99.00" departLane="0" departPos="176.27" departSpeed="0"><route edges="x1y3_x1y2 x1y2_x1y1"/></vehicle>
    <vehicle id="100" type="cav" depart="100.00" departLane="0" departPos="244.00" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="101" type="cav" depart="101.00" departLane="0" departPos="228.52" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x1y2"/></vehicle>
    <vehicle id="102" type="cav" depart="102.00" departLane="0" departPos="133.90" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x1y2 x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="103" type="cav" depart="103.00" departLane="0" departPos="215.83" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="104" type="cav" depart="104.00" departLane="0" departPos="95.17" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="105" type="cav" depart="105.00" departLane="0" departPos="145.72" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3 x1y3_x0y3 x0y3_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="106" type="cav" depart="106.00" departLane="0" departPos="32.10" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x0y1 x0y1_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="107" type="cav" depart="107.00" departLane="0" departPos="282.04" departSpeed="0"><route edges="x0y2_x0y3 x0y3_x1y3"/></vehicle>
    <vehicle id="108" type="cav" depart="108.00" departLane="0" departPos="205.61" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x2y2 x2y2_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="109" type="cav" depart="109.00" departLane="0" departPos="288.00" departSpeed="0"><route edges="x1y3_x0y3 x0y3_x0y2 x0y2_x0y1"/></vehicle>
    <vehicle id="110" type="cav" depart="110.00" departLane="0" departPos="117.21" departSpeed="0"><route edges="x1y3_x2y3 x2y3_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="111" type="cav" depart="111.00" departLane="0" departPos="115.21" departSpeed="0"><route edges="x3y0_x2y0 x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="112" type="cav" depart="112.00" departLane="0" departPos="14.95" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="113" type="cav" depart="113.00" departLane="0" departPos="126.36" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="114" type="cav" depart="114.00" departLane="0" departPos="115.90" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x1y1 x1y1_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="115" type="cav" depart="115.00" departLane="0" departPos="74.84" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2"/></vehicle>
    <vehicle id="116" type="cav" depart="116.00" departLane="0" departPos="158.14" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x1y2 x1y2_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="117" type="cav" depart="117.00" departLane="0" departPos="213.56" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="118" type="cav" depart="118.00" departLane="0" departPos="262.77" departSpeed="0"><route edges="x1y1_x1y2 x1y2_x1y3 x1y3_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="119" type="cav" depart="119.00" departLane="0" departPos="145.61" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y0 x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="120" type="cav" depart="120.00" departLane="0" departPos="12.00" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x1y2 x1y2_x1y1 x1y1_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="121" type="cav" depart="121.00" departLane="0" departPos="90.90" departSpeed="0"><route edges="x0y1_x0y0 x0y0_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="122" type="cav" depart="122.00" departLane="0" departPos="79.08" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x1y1"/></vehicle>
    <vehicle id="123" type="cav" depart="123.00" departLane="0" departPos="147.91" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="124" type="cav" depart="124.00" departLane="0" departPos="41.91" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="125" type="cav" depart="125.00" departLane="0" departPos="279.92" departSpeed="0"><route edges="x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="126" type="cav" depart="126.00" departLane="0" departPos="151.21" departSpeed="0"><route edges="x2y3_x2y2 x2y2_x1y2 x1y2_x0y2"/></vehicle>
    <vehicle id="127" type="cav" depart="127.00" departLane="0" departPos="23.20" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="128" type="cav" depart="128.00" departLane="0" departPos="122.17" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x2y2"/></vehicle>
    <vehicle id="129" type="cav" depart="129.00" departLane="0" departPos="152.63" departSpeed="0"><route edges="x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="130" type="cav" depart="130.00" departLane="0" departPos="228.32" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3"/></vehicle>
    <vehicle id="131" type="cav" depart="131.00" departLane="0" departPos="132.43" departSpeed="0"><route edges="x1y3_x1y2 x1y2_x1y1"/></vehicle>
    <vehicle id="132" type="cav" depart="132.00" departLane="0" departPos="42.76" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="133" type="cav" depart="133.00" departLane="0" departPos="106.45" departSpeed="0"><route edges="x2y1_x2y2 x2y2_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="134" type="cav" depart="134.00" departLane="0" departPos="13.27" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="135" type="cav" depart="135.00" departLane="0" departPos="279.59" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1 x2y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="136" type="cav" depart="136.00" departLane="0" departPos="244.95" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x0y3 x0y3_x0y2"/></vehicle>
    <vehicle id="137" type="cav" depart="137.00" departLane="0" departPos="170.65" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="138" type="cav" depart="138.00" departLane="0" departPos="172.82" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x1y2 x1y2_x1y1"/></vehicle>
    <vehicle id="139" type="cav" depart="139.00" departLane="0" departPos="211.56" departSpeed="0"><route edges="x2y0_x3y0 x3y0_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="140" type="cav" depart="140.00" departLane="0" departPos="26.44" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="141" type="cav" depart="141.00" departLane="0" departPos="59.00" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="142" type="cav" depart="142.00" departLane="0" departPos="281.28" departSpeed="0"><route edges="x2y0_x3y0 x3y0_x3y1"/></vehicle>
    <vehicle id="143" type="cav" depart="143.00" departLane="0" departPos="119.56" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="144" type="cav" depart="144.00" departLane="0" departPos="129.63" departSpeed="0"><route edges="x1y3_x1y2 x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="145" type="cav" depart="145.00" departLane="0" departPos="183.64" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="146" type="cav" depart="146.00" departLane="0" departPos="108.36" departSpeed="0"><route edges="x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="147" type="cav" depart="147.00" departLane="0" departPos="257.18" departSpeed="0"><route edges="x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="148" type="cav" depart="148.00" departLane="0" departPos="81.31" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="149" type="cav" depart="149.00" departLane="0" departPos="114.00" departSpeed="0"><route edges="x2y2_x3y2 x3y2_x3y1"/></vehicle>
    <vehicle id="150" type="cav" depart="150.00" departLane="0" departPos="46.60" departSpeed="0"><route edges="x1y3_x1y2 x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="151" type="cav" depart="151.00" departLane="0" departPos="77.37" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y2 x2y2_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="152" type="cav" depart="152.00" departLane="0" departPos="271.38" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x2y1 x2y1_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="153" type="cav" depart="153.00" departLane="0" departPos="276.20" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x0y3 x0y3_x0y2 x0y2_x0y1"/></vehicle>
    <vehicle id="154" type="cav" depart="154.00" departLane="0" departPos="116.99" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x1y2 x1y2_x0y2 x0y2_x0y1"/></vehicle>
    <vehicle id="155" type="cav" depart="155.00" departLane="0" departPos="176.69" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="156" type="cav" depart="156.00" departLane="0" departPos="280.94" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="157" type="cav" depart="157.00" departLane="0" departPos="55.23" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x3y3 x3y3_x2y3"/></vehicle>
    <vehicle id="158" type="cav" depart="158.00" departLane="0" departPos="251.57" departSpeed="0"><route edges="x3y0_x2y0 x2y0_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="159" type="cav" depart="159.00" departLane="0" departPos="258.96" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="160" type="cav" depart="160.00" departLane="0" departPos="113.41" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="161" type="cav" depart="161.00" departLane="0" departPos="252.29" departSpeed="0"><route edges="x2y3_x3y3 x3y3_x3y2"/></vehicle>
    <vehicle id="162" type="cav" depart="162.00" departLane="0" departPos="34.27" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x2y1"/></vehicle>
    <vehicle id="163" type="cav" depart="163.00" departLane="0" departPos="89.14" departSpeed="0"><route edges="x1y1_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="164" type="cav" depart="164.00" departLane="0" departPos="120.50" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x1y1"/></vehicle>
    <vehicle id="165" type="cav" depart="165.00" departLane="0" departPos="274.19" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x1y1 x1y1_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="166" type="cav" depart="166.00" departLane="0" departPos="142.86" departSpeed="0"><route edges="x1y1_x2y1 x2y1_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="167" type="cav" depart="167.00" departLane="0" departPos="21.55" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x1y2 x1y2_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="168" type="cav" depart="168.00" departLane="0" departPos="65.67" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="169" type="cav" depart="169.00" departLane="0" departPos="203.75" departSpeed="0"><route edges="x1y3_x0y3 x0y3_x0y2 x0y2_x0y1"/></vehicle>
    <vehicle id="170" type="cav" depart="170.00" departLane="0" departPos="165.25" departSpeed="0"><route edges="x0y1_x0y0 x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="171" type="cav" depart="171.00" departLane="0" departPos="96.93" departSpeed="0"><route edges="x2y1_x3y1 x3y1_x3y2"/></vehicle>
    <vehicle id="172" type="cav" depart="172.00" departLane="0" departPos="80.50" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="173" type="cav" depart="173.00" departLane="0" departPos="44.68" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="174" type="cav" depart="174.00" departLane="0" departPos="30.76" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y1 x2y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="175" type="cav" depart="175.00" departLane="0" departPos="106.50" departSpeed="0"><route edges="x1y1_x0y1 x0y1_x0y2"/></vehicle>
    <vehicle id="176" type="cav" depart="176.00" departLane="0" departPos="266.99" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2"/></vehicle>
    <vehicle id="177" type="cav" depart="177.00" departLane="0" departPos="7.23" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="178" type="cav" depart="178.00" departLane="0" departPos="30.91" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="179" type="cav" depart="179.00" departLane="0" departPos="182.54" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="180" type="cav" depart="180.00" departLane="0" departPos="54.84" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="181" type="cav" depart="181.00" departLane="0" departPos="156.19" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="182" type="cav" depart="182.00" departLane="0" departPos="188.63" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="183" type="cav" depart="183.00" departLane="0" departPos="178.70" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="184" type="cav" depart="184.00" departLane="0" departPos="194.85" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="185" type="cav" depart="185.00" departLane="0" departPos="254.33" departSpeed="0"><route edges="x1y3_x2y3 x2y3_x3y3 x3y3_x3y2 x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="186" type="cav" depart="186.00" departLane="0" departPos="238.77" departSpeed="0"><route edges="x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="187" type="cav" depart="187.00" departLane="0" departPos="80.69" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="188" type="cav" depart="188.00" departLane="0" departPos="233.75" departSpeed="0"><route edges="x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="189" type="cav" depart="189.00" departLane="0" departPos="13.52" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="190" type="cav" depart="190.00" departLane="0" departPos="119.60" departSpeed="0"><route edges="x2y1_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="191" type="cav" depart="191.00" departLane="0" departPos="241.72" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3 x0y3_x1y3"/></vehicle>
    <vehicle id="192" type="cav" depart="192.00" departLane="0" departPos="230.06" departSpeed="0"><route edges="x2y1_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="193" type="cav" depart="193.00" departLane="0" departPos="162.79" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="194" type="cav" depart="194.00" departLane="0" departPos="16.38" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="195" type="cav" depart="195.00" departLane="0" departPos="189.51" departSpeed="0"><route edges="x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="196" type="cav" depart="196.00" departLane="0" departPos="87.47" departSpeed="0"><route edges="x2y1_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="197" type="cav" depart="197.00" departLane="0" departPos="20.72" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="198" type="cav" depart="198.00" departLane="0" departPos="217.54" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x3y0 x3y0_x2y0 x2y0_x1y0"/></vehicle>
    <vehicle id="199" type="cav" depart="199.00" departLane="0" departPos="33.37" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x1y2 x1y2_x1y1 x1y1_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="200" type="cav" depart="200.00" departLane="0" departPos="74.77" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="201" type="cav" depart="201.00" departLane="0" departPos="187.79" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="202" type="cav" depart="202.00" departLane="0" departPos="240.63" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="203" type="cav" depart="203.00" departLane="0" departPos="272.90" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x1y2"/></vehicle>
    <vehicle id="204" type="cav" depart="204.00" departLane="0" departPos="48.91" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="205" type="cav" depart="205.00" departLane="0" departPos="284.52" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2 x2y2_x2y1 x2y1_x1y1 x1y1_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="206" type="cav" depart="206.00" departLane="0" departPos="222.47" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="207" type="cav" depart="207.00" departLane="0" departPos="124.93" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="208" type="cav" depart="208.00" departLane="0" departPos="74.56" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="209" type="cav" depart="209.00" departLane="0" departPos="162.12" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="210" type="cav" depart="210.00" departLane="0" departPos="226.23" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="211" type="cav" depart="211.00" departLane="0" departPos="52.44" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x3y1 x3y1_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="212" type="cav" depart="212.00" departLane="0" departPos="162.61" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3 x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="213" type="cav" depart="213.00" departLane="0" departPos="237.49" departSpeed="0"><route edges="x2y3_x3y3 x3y3_x3y2 x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="214" type="cav" depart="214.00" departLane="0" departPos="242.06" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="215" type="cav" depart="215.00" departLane="0" departPos="45.04" departSpeed="0"><route edges="x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="216" type="cav" depart="216.00" departLane="0" departPos="68.39" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="217" type="cav" depart="217.00" departLane="0" departPos="28.16" departSpeed="0"><route edges="x2y0_x1y0 x1y0_x1y1 x1y1_x1y2"/></vehicle>
    <vehicle id="218" type="cav" depart="218.00" departLane="0" departPos="112.36" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="219" type="cav" depart="219.00" departLane="0" departPos="265.24" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="220" type="cav" depart="220.00" departLane="0" departPos="215.18" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2 x1y2_x0y2"/></vehicle>
    <vehicle id="221" type="cav" depart="221.00" departLane="0" departPos="155.22" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="222" type="cav" depart="222.00" departLane="0" departPos="11.14" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x1y1"/></vehicle>
    <vehicle id="223" type="cav" depart="223.00" departLane="0" departPos="178.51" departSpeed="0"><route edges="x2y1_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="224" type="cav" depart="224.00" departLane="0" departPos="244.62" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x1y1 x1y1_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="225" type="cav" depart="225.00" departLane="0" departPos="116.34" departSpeed="0"><route edges="x2y3_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="226" type="cav" depart="226.00" departLane="0" departPos="208.45" departSpeed="0"><route edges="x3y1_x2y1 x2y1_x2y2 x2y2_x1y2"/></vehicle>
    <vehicle id="227" type="cav" depart="227.00" departLane="0" departPos="165.14" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="228" type="cav" depart="228.00" departLane="0" departPos="193.44" departSpeed="0"><route edges="x2y0_x1y0 x1y0_x0y0 x0y0_x0y1 x0y1_x0y2"/></vehicle>
    <vehicle id="229" type="cav" depart="229.00" departLane="0" departPos="220.75" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="230" type="cav" depart="230.00" departLane="0" departPos="161.99" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x3y1"/></vehicle>
    <vehicle id="231" type="cav" depart="231.00" departLane="0" departPos="26.94" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x3y2 x3y2_x2y2 x2y2_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="232" type="cav" depart="232.00" departLane="0" departPos="151.42" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="233" type="cav" depart="233.00" departLane="0" departPos="169.44" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="234" type="cav" depart="234.00" departLane="0" departPos="17.57" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="235" type="cav" depart="235.00" departLane="0" departPos="171.01" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="236" type="cav" depart="236.00" departLane="0" departPos="117.78" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x3y1"/></vehicle>
    <vehicle id="237" type="cav" depart="237.00" departLane="0" departPos="9.88" departSpeed="0"><route edges="x3y2_x2y2 x2y2_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="238" type="cav" depart="238.00" departLane="0" departPos="247.72" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x1y2 x1y2_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="239" type="cav" depart="239.00" departLane="0" departPos="166.52" departSpeed="0"><route edges="x1y2_x1y3 x1y3_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="240" type="cav" depart="240.00" departLane="0" departPos="33.72" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="241" type="cav" depart="241.00" departLane="0" departPos="168.51" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="242" type="cav" depart="242.00" departLane="0" departPos="98.85" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="243" type="cav" depart="243.00" departLane="0" departPos="95.27" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x0y1 x0y1_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="244" type="cav" depart="244.00" departLane="0" departPos="244.03" departSpeed="0"><route edges="x3y1_x3y2 x3y2_x3y3"/></vehicle>
    <vehicle id="245" type="cav" depart="245.00" departLane="0" departPos="216.74" departSpeed="0"><route edges="x2y2_x3y2 x3y2_x3y1"/></vehicle>
    <vehicle id="246" type="cav" depart="246.00" departLane="0" departPos="52.81" departSpeed="0"><route edges="x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="247" type="cav" depart="247.00" departLane="0" departPos="159.56" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="248" type="cav" depart="248.00" departLane="0" departPos="159.52" departSpeed="0"><route edges="x2y3_x2y2 x2y2_x1y2 x1y2_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="249" type="cav" depart="249.00" departLane="0" departPos="107.12" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="250" type="cav" depart="250.00" departLane="0" departPos="218.38" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="251" type="cav" depart="251.00" departLane="0" departPos="56.73" departSpeed="0"><route edges="x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="252" type="cav" depart="252.00" departLane="0" departPos="207.46" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x1y1 x1y1_x2y1"/></vehicle>
    <vehicle id="253" type="cav" depart="253.00" departLane="0" departPos="275.04" departSpeed="0"><route edges="x0y2_x0y1 x0y1_x0y0"/></vehicle>
    <vehicle id="254" type="cav" depart="254.00" departLane="0" departPos="66.66" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1"/></vehicle>
    <vehicle id="255" type="cav" depart="255.00" departLane="0" departPos="260.76" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x1y1 x1y1_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="256" type="cav" depart="256.00" departLane="0" departPos="29.09" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="257" type="cav" depart="257.00" departLane="0" departPos="64.60" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0"/></vehicle>
    <vehicle id="258" type="cav" depart="258.00" departLane="0" departPos="270.01" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x2y1 x2y1_x2y0"/></vehicle>
    <vehicle id="259" type="cav" depart="259.00" departLane="0" departPos="273.09" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="260" type="cav" depart="260.00" departLane="0" departPos="189.95" departSpeed="0"><route edges="x2y1_x2y2 x2y2_x1y2 x1y2_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="261" type="cav" depart="261.00" departLane="0" departPos="204.68" departSpeed="0"><route edges="x0y3_x0y2 x0y2_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="262" type="cav" depart="262.00" departLane="0" departPos="165.40" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x3y1"/></vehicle>
    <vehicle id="263" type="cav" depart="263.00" departLane="0" departPos="259.00" departSpeed="0"><route edges="x2y1_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="264" type="cav" depart="264.00" departLane="0" departPos="194.58" departSpeed="0"><route edges="x2y1_x2y0 x2y0_x1y0"/></vehicle>
    <vehicle id="265" type="cav" depart="265.00" departLane="0" departPos="76.66" departSpeed="0"><route edges="x2y1_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="266" type="cav" depart="266.00" departLane="0" departPos="133.38" departSpeed="0"><route edges="x2y1_x2y0 x2y0_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="267" type="cav" depart="267.00" departLane="0" departPos="264.69" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="268" type="cav" depart="268.00" departLane="0" departPos="215.84" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="269" type="cav" depart="269.00" departLane="0" departPos="91.65" departSpeed="0"><route edges="x1y1_x1y0 x1y0_x0y0"/></vehicle>
    <vehicle id="270" type="cav" depart="270.00" departLane="0" departPos="224.16" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x0y3 x0y3_x1y3 x1y3_x2y3 x2y3_x3y3"/></vehicle>
    <vehicle id="271" type="cav" depart="271.00" departLane="0" departPos="12.74" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="272" type="cav" depart="272.00" departLane="0" departPos="180.74" departSpeed="0"><route edges="x3y3_x2y3 x2y3_x1y3 x1y3_x1y2"/></vehicle>
    <vehicle id="273" type="cav" depart="273.00" departLane="0" departPos="213.71" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x1y1 x1y1_x1y0"/></vehicle>
    <vehicle id="274" type="cav" depart="274.00" departLane="0" departPos="146.70" departSpeed="0"><route edges="x0y0_x1y0 x1y0_x2y0 x2y0_x2y1 x2y1_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="275" type="cav" depart="275.00" departLane="0" departPos="162.63" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="276" type="cav" depart="276.00" departLane="0" departPos="127.24" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3 x2y3_x2y2 x2y2_x2y1"/></vehicle>
    <vehicle id="277" type="cav" depart="277.00" departLane="0" departPos="147.62" departSpeed="0"><route edges="x3y0_x2y0 x2y0_x2y1 x2y1_x2y2"/></vehicle>
    <vehicle id="278" type="cav" depart="278.00" departLane="0" departPos="172.49" departSpeed="0"><route edges="x1y2_x1y1 x1y1_x1y0 x1y0_x2y0 x2y0_x3y0"/></vehicle>
    <vehicle id="279" type="cav" depart="279.00" departLane="0" departPos="5.88" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2 x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="280" type="cav" depart="280.00" departLane="0" departPos="23.56" departSpeed="0"><route edges="x1y2_x1y3 x1y3_x2y3"/></vehicle>
    <vehicle id="281" type="cav" depart="281.00" departLane="0" departPos="228.45" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="282" type="cav" depart="282.00" departLane="0" departPos="254.39" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2 x2y2_x2y3 x2y3_x1y3"/></vehicle>
    <vehicle id="283" type="cav" depart="283.00" departLane="0" departPos="71.94" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="284" type="cav" depart="284.00" departLane="0" departPos="39.08" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="285" type="cav" depart="285.00" departLane="0" departPos="68.10" departSpeed="0"><route edges="x2y0_x1y0 x1y0_x0y0 x0y0_x0y1"/></vehicle>
    <vehicle id="286" type="cav" depart="286.00" departLane="0" departPos="251.38" departSpeed="0"><route edges="x3y2_x3y1 x3y1_x2y1 x2y1_x1y1 x1y1_x0y1"/></vehicle>
    <vehicle id="287" type="cav" depart="287.00" departLane="0" departPos="214.77" departSpeed="0"><route edges="x0y1_x0y2 x0y2_x0y3 x0y3_x1y3"/></vehicle>
    <vehicle id="288" type="cav" depart="288.00" departLane="0" departPos="155.04" departSpeed="0"><route edges="x0y0_x0y1 x0y1_x0y2 x0y2_x1y2 x1y2_x2y2 x2y2_x2y3"/></vehicle>
    <vehicle id="289" type="cav" depart="289.00" departLane="0" departPos="251.04" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x3y2 x3y2_x3y3 x3y3_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="290" type="cav" depart="290.00" departLane="0" departPos="174.74" departSpeed="0"><route edges="x0y1_x1y1 x1y1_x2y1 x2y1_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="291" type="cav" depart="291.00" departLane="0" departPos="263.36" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2 x2y2_x3y2 x3y2_x3y1 x3y1_x3y0"/></vehicle>
    <vehicle id="292" type="cav" depart="292.00" departLane="0" departPos="94.90" departSpeed="0"><route edges="x3y0_x3y1 x3y1_x3y2 x3y2_x3y3 x3y3_x2y3 x2y3_x1y3 x1y3_x0y3"/></vehicle>
    <vehicle id="293" type="cav" depart="293.00" departLane="0" departPos="249.57" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x1y1 x1y1_x1y2 x1y2_x0y2 x0y2_x0y3"/></vehicle>
    <vehicle id="294" type="cav" depart="294.00" departLane="0" departPos="50.20" departSpeed="0"><route edges="x1y0_x1y1 x1y1_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="295" type="cav" depart="295.00" departLane="0" departPos="53.13" departSpeed="0"><route edges="x0y2_x1y2 x1y2_x2y2"/></vehicle>
    <vehicle id="296" type="cav" depart="296.00" departLane="0" departPos="197.07" departSpeed="0"><route edges="x2y0_x2y1 x2y1_x2y2 x2y2_x3y2"/></vehicle>
    <vehicle id="297" type="cav" depart="297.00" departLane="0" departPos="281.42" departSpeed="0"><route edges="x2y2_x1y2 x1y2_x1y3"/></vehicle>
    <vehicle id="298" type="cav" depart="298.00" departLane="0" departPos="191.18" departSpeed="0"><route edges="x0y3_x1y3 x1y3_x2y3 x2y3_x3y3 x3y3_x3y2"/></vehicle>
    <vehicle id="299" type="cav" depart="299.00" departLane="0" departPos="243.42" departSpeed="0"><route edges="x3y3_x3y2 x3y2_x2y2 x2y2_x1y2 x1y2_x0y2 x0y2_x0y1 x0y1_x0y0"/></vehicle>
</routes>
