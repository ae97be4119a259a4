<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="0.00,0.00,900.00,900.00" origBoundary="0.00,0.00,900.00,900.00" projParameter="!"/>

    <edge id=":x0y0_0" function="internal">
        <lane id=":x0y0_0_0" index="0" speed="20.00" length="7.74" shape="-1.60,3.20 -1.30,1.10 -0.40,-0.40 1.10,-1.30 3.20,-1.60"/>
    </edge>
    <edge id=":x0y0_1" function="internal">
        <lane id=":x0y0_1_0" index="0" speed="20.00" length="2.58" shape="3.20,1.60 2.50,1.70 2.00,2.00 1.70,2.50 1.60,3.20"/>
    </edge>
    <edge id=":x0y1_0" function="internal">
        <lane id=":x0y1_0_0" index="0" speed="20.00" length="14.40" shape="-1.60,307.20 -1.60,292.80"/>
    </edge>
    <edge id=":x0y1_1" function="internal">
        <lane id=":x0y1_1_0" index="0" speed="20.00" length="4.07" shape="-1.60,307.20 -1.05,303.35 -0.96,303.20"/>
    </edge>
    <edge id=":x0y1_6" function="internal">
        <lane id=":x0y1_6_0" index="0" speed="20.00" length="10.13" shape="-0.96,303.20 0.60,300.60 3.35,298.95 7.20,298.40"/>
    </edge>
    <edge id=":x0y1_2" function="internal">
        <lane id=":x0y1_2_0" index="0" speed="20.00" length="9.03" shape="7.20,301.60 4.75,301.95 3.00,303.00 1.95,304.75 1.60,307.20"/>
    </edge>
    <edge id=":x0y1_3" function="internal">
        <lane id=":x0y1_3_0" index="0" speed="20.00" length="14.19" shape="7.20,301.60 3.35,301.05 0.60,299.40 -1.05,296.65 -1.60,292.80"/>
    </edge>
    <edge id=":x0y1_4" function="internal">
        <lane id=":x0y1_4_0" index="0" speed="20.00" length="9.03" shape="1.60,292.80 1.95,295.25 3.00,297.00 4.75,298.05 7.20,298.40"/>
    </edge>
    <edge id=":x0y1_5" function="internal">
        <lane id=":x0y1_5_0" index="0" speed="20.00" length="14.40" shape="1.60,292.80 1.60,307.20"/>
    </edge>
    <edge id=":x0y2_0" function="internal">
        <lane id=":x0y2_0_0" index="0" speed="20.00" length="14.40" shape="-1.60,607.20 -1.60,592.80"/>
    </edge>
    <edge id=":x0y2_1" function="internal">
        <lane id=":x0y2_1_0" index="0" speed="20.00" length="4.07" shape="-1.60,607.20 -1.05,603.35 -0.96,603.20"/>
    </edge>
    <edge id=":x0y2_6" function="internal">
        <lane id=":x0y2_6_0" index="0" speed="20.00" length="10.13" shape="-0.96,603.20 0.60,600.60 3.35,598.95 7.20,598.40"/>
    </edge>
    <edge id=":x0y2_2" function="internal">
        <lane id=":x0y2_2_0" index="0" speed="20.00" length="9.03" shape="7.20,601.60 4.75,601.95 3.00,603.00 1.95,604.75 1.60,607.20"/>
    </edge>
    <edge id=":x0y2_3" function="internal">
        <lane id=":x0y2_3_0" index="0" speed="20.00" length="14.19" shape="7.20,601.60 3.35,601.05 0.60,599.40 -1.05,596.65 -1.60,592.80"/>
    </edge>
    <edge id=":x0y2_4" function="internal">
        <lane id=":x0y2_4_0" index="0" speed="20.00" length="9.03" shape="1.60,592.80 1.95,595.25 3.00,597.00 4.75,598.05 7.20,598.40"/>
    </edge>
    <edge id=":x0y2_5" function="internal">
        <lane id=":x0y2_5_0" index="0" speed="20.00" length="14.40" shape="1.60,592.80 1.60,607.20"/>
    </edge>
    <edge id=":x0y3_0" function="internal">
        <lane id=":x0y3_0_0" index="0" speed="20.00" length="7.74" shape="3.20,901.60 1.10,901.30 -0.40,900.40 -1.30,898.90 -1.60,896.80"/>
    </edge>
    <edge id=":x0y3_1" function="internal">
        <lane id=":x0y3_1_0" index="0" speed="20.00" length="2.58" shape="1.60,896.80 1.70,897.50 2.00,898.00 2.50,898.30 3.20,898.40"/>
    </edge>
    <edge id=":x1y0_0" function="internal">
        <lane id=":x1y0_0_0" index="0" speed="20.00" length="9.03" shape="298.40,7.20 298.05,4.75 297.00,3.00 295.25,1.95 292.80,1.60"/>
    </edge>
    <edge id=":x1y0_1" function="internal">
        <lane id=":x1y0_1_0" index="0" speed="20.00" length="14.19" shape="298.40,7.20 298.95,3.35 300.60,0.60 303.35,-1.05 307.20,-1.60"/>
    </edge>
    <edge id=":x1y0_2" function="internal">
        <lane id=":x1y0_2_0" index="0" speed="20.00" length="9.03" shape="307.20,1.60 304.75,1.95 303.00,3.00 301.95,4.75 301.60,7.20"/>
    </edge>
    <edge id=":x1y0_3" function="internal">
        <lane id=":x1y0_3_0" index="0" speed="20.00" length="14.40" shape="307.20,1.60 292.80,1.60"/>
    </edge>
    <edge id=":x1y0_4" function="internal">
        <lane id=":x1y0_4_0" index="0" speed="20.00" length="14.40" shape="292.80,-1.60 307.20,-1.60"/>
    </edge>
    <edge id=":x1y0_5" function="internal">
        <lane id=":x1y0_5_0" index="0" speed="20.00" length="4.07" shape="292.80,-1.60 296.65,-1.05 296.80,-0.96"/>
    </edge>
    <edge id=":x1y0_6" function="internal">
        <lane id=":x1y0_6_0" index="0" speed="20.00" length="10.13" shape="296.80,-0.96 299.40,0.60 301.05,3.35 301.60,7.20"/>
    </edge>
    <edge id=":x1y1_0" function="internal">
        <lane id=":x1y1_0_0" index="0" speed="20.00" length="9.03" shape="298.40,307.20 298.05,304.75 297.00,303.00 295.25,301.95 292.80,301.60"/>
    </edge>
    <edge id=":x1y1_1" function="internal">
        <lane id=":x1y1_1_0" index="0" speed="20.00" length="14.40" shape="298.40,307.20 298.40,292.80"/>
    </edge>
    <edge id=":x1y1_2" function="internal">
        <lane id=":x1y1_2_0" index="0" speed="20.00" length="4.07" shape="298.40,307.20 298.95,303.35 299.04,303.20"/>
    </edge>
    <edge id=":x1y1_12" function="internal">
        <lane id=":x1y1_12_0" index="0" speed="20.00" length="10.13" shape="299.04,303.20 300.60,300.60 303.35,298.95 307.20,298.40"/>
    </edge>
    <edge id=":x1y1_3" function="internal">
        <lane id=":x1y1_3_0" index="0" speed="20.00" length="9.03" shape="307.20,301.60 304.75,301.95 303.00,303.00 301.95,304.75 301.60,307.20"/>
    </edge>
    <edge id=":x1y1_4" function="internal">
        <lane id=":x1y1_4_0" index="0" speed="20.00" length="14.40" shape="307.20,301.60 292.80,301.60"/>
    </edge>
    <edge id=":x1y1_5" function="internal">
        <lane id=":x1y1_5_0" index="0" speed="20.00" length="4.07" shape="307.20,301.60 303.35,301.05 303.20,300.96"/>
    </edge>
    <edge id=":x1y1_13" function="internal">
        <lane id=":x1y1_13_0" index="0" speed="20.00" length="10.13" shape="303.20,300.96 300.60,299.40 298.95,296.65 298.40,292.80"/>
    </edge>
    <edge id=":x1y1_6" function="internal">
        <lane id=":x1y1_6_0" index="0" speed="20.00" length="9.03" shape="301.60,292.80 301.95,295.25 303.00,297.00 304.75,298.05 307.20,298.40"/>
    </edge>
    <edge id=":x1y1_7" function="internal">
        <lane id=":x1y1_7_0" index="0" speed="20.00" length="14.40" shape="301.60,292.80 301.60,307.20"/>
    </edge>
    <edge id=":x1y1_8" function="internal">
        <lane id=":x1y1_8_0" index="0" speed="20.00" length="4.07" shape="301.60,292.80 301.05,296.65 300.96,296.80"/>
    </edge>
    <edge id=":x1y1_14" function="internal">
        <lane id=":x1y1_14_0" index="0" speed="20.00" length="10.13" shape="300.96,296.80 299.40,299.40 296.65,301.05 292.80,301.60"/>
    </edge>
    <edge id=":x1y1_9" function="internal">
        <lane id=":x1y1_9_0" index="0" speed="20.00" length="9.03" shape="292.80,298.40 295.25,298.05 297.00,297.00 298.05,295.25 298.40,292.80"/>
    </edge>
    <edge id=":x1y1_10" function="internal">
        <lane id=":x1y1_10_0" index="0" speed="20.00" length="14.40" shape="292.80,298.40 307.20,298.40"/>
    </edge>
    <edge id=":x1y1_11" function="internal">
        <lane id=":x1y1_11_0" index="0" speed="20.00" length="4.07" shape="292.80,298.40 296.65,298.95 296.80,299.04"/>
    </edge>
    <edge id=":x1y1_15" function="internal">
        <lane id=":x1y1_15_0" index="0" speed="20.00" length="10.13" shape="296.80,299.04 299.40,300.60 301.05,303.35 301.60,307.20"/>
    </edge>
    <edge id=":x1y2_0" function="internal">
        <lane id=":x1y2_0_0" index="0" speed="20.00" length="9.03" shape="298.40,607.20 298.05,604.75 297.00,603.00 295.25,601.95 292.80,601.60"/>
    </edge>
    <edge id=":x1y2_1" function="internal">
        <lane id=":x1y2_1_0" index="0" speed="20.00" length="14.40" shape="298.40,607.20 298.40,592.80"/>
    </edge>
    <edge id=":x1y2_2" function="internal">
        <lane id=":x1y2_2_0" index="0" speed="20.00" length="4.07" shape="298.40,607.20 298.95,603.35 299.04,603.20"/>
    </edge>
    <edge id=":x1y2_12" function="internal">
        <lane id=":x1y2_12_0" index="0" speed="20.00" length="10.13" shape="299.04,603.20 300.60,600.60 303.35,598.95 307.20,598.40"/>
    </edge>
    <edge id=":x1y2_3" function="internal">
        <lane id=":x1y2_3_0" index="0" speed="20.00" length="9.03" shape="307.20,601.60 304.75,601.95 303.00,603.00 301.95,604.75 301.60,607.20"/>
    </edge>
    <edge id=":x1y2_4" function="internal">
        <lane id=":x1y2_4_0" index="0" speed="20.00" length="14.40" shape="307.20,601.60 292.80,601.60"/>
    </edge>
    <edge id=":x1y2_5" function="internal">
        <lane id=":x1y2_5_0" index="0" speed="20.00" length="4.07" shape="307.20,601.60 303.35,601.05 303.20,600.96"/>
    </edge>
    <edge id=":x1y2_13" function="internal">
        <lane id=":x1y2_13_0" index="0" speed="20.00" length="10.13" shape="303.20,600.96 300.60,599.40 298.95,596.65 298.40,592.80"/>
    </edge>
    <edge id=":x1y2_6" function="internal">
        <lane id=":x1y2_6_0" index="0" speed="20.00" length="9.03" shape="301.60,592.80 301.95,595.25 303.00,597.00 304.75,598.05 307.20,598.40"/>
    </edge>
    <edge id=":x1y2_7" function="internal">
        <lane id=":x1y2_7_0" index="0" speed="20.00" length="14.40" shape="301.60,592.80 301.60,607.20"/>
    </edge>
    <edge id=":x1y2_8" function="internal">
        <lane id=":x1y2_8_0" index="0" speed="20.00" length="4.07" shape="301.60,592.80 301.05,596.65 300.96,596.80"/>
    </edge>
    <edge id=":x1y2_14" function="internal">
        <lane id=":x1y2_14_0" index="0" speed="20.00" length="10.13" shape="300.96,596.80 299.40,599.40 296.65,601.05 292.80,601.60"/>
    </edge>
    <edge id=":x1y2_9" function="internal">
        <lane id=":x1y2_9_0" index="0" speed="20.00" length="9.03" shape="292.80,598.40 295.25,598.05 297.00,597.00 298.05,595.25 298.40,592.80"/>
    </edge>
    <edge id=":x1y2_10" function="internal">
        <lane id=":x1y2_10_0" index="0" speed="20.00" length="14.40" shape="292.80,598.40 307.20,598.40"/>
    </edge>
    <edge id=":x1y2_11" function="internal">
        <lane id=":x1y2_11_0" index="0" speed="20.00" length="4.07" shape="292.80,598.40 296.65,598.95 296.80,599.04"/>
    </edge>
    <edge id=":x1y2_15" function="internal">
        <lane id=":x1y2_15_0" index="0" speed="20.00" length="10.13" shape="296.80,599.04 299.40,600.60 301.05,603.35 301.60,607.20"/>
    </edge>
    <edge id=":x1y3_0" function="internal">
        <lane id=":x1y3_0_0" index="0" speed="20.00" length="14.40" shape="307.20,901.60 292.80,901.60"/>
    </edge>
    <edge id=":x1y3_1" function="internal">
        <lane id=":x1y3_1_0" index="0" speed="20.00" length="4.07" shape="307.20,901.60 303.35,901.05 303.20,900.96"/>
    </edge>
    <edge id=":x1y3_6" function="internal">
        <lane id=":x1y3_6_0" index="0" speed="20.00" length="10.13" shape="303.20,900.96 300.60,899.40 298.95,896.65 298.40,892.80"/>
    </edge>
    <edge id=":x1y3_2" function="internal">
        <lane id=":x1y3_2_0" index="0" speed="20.00" length="9.03" shape="301.60,892.80 301.95,895.25 303.00,897.00 304.75,898.05 307.20,898.40"/>
    </edge>
    <edge id=":x1y3_3" function="internal">
        <lane id=":x1y3_3_0" index="0" speed="20.00" length="14.19" shape="301.60,892.80 301.05,896.65 299.40,899.40 296.65,901.05 292.80,901.60"/>
    </edge>
    <edge id=":x1y3_4" function="internal">
        <lane id=":x1y3_4_0" index="0" speed="20.00" length="9.03" shape="292.80,898.40 295.25,898.05 297.00,897.00 298.05,895.25 298.40,892.80"/>
    </edge>
    <edge id=":x1y3_5" function="internal">
        <lane id=":x1y3_5_0" index="0" speed="20.00" length="14.40" shape="292.80,898.40 307.20,898.40"/>
    </edge>
    <edge id=":x2y0_0" function="internal">
        <lane id=":x2y0_0_0" index="0" speed="20.00" length="9.03" shape="598.40,7.20 598.05,4.75 597.00,3.00 595.25,1.95 592.80,1.60"/>
    </edge>
    <edge id=":x2y0_1" function="internal">
        <lane id=":x2y0_1_0" index="0" speed="20.00" length="14.19" shape="598.40,7.20 598.95,3.35 600.60,0.60 603.35,-1.05 607.20,-1.60"/>
    </edge>
    <edge id=":x2y0_2" function="internal">
        <lane id=":x2y0_2_0" index="0" speed="20.00" length="9.03" shape="607.20,1.60 604.75,1.95 603.00,3.00 601.95,4.75 601.60,7.20"/>
    </edge>
    <edge id=":x2y0_3" function="internal">
        <lane id=":x2y0_3_0" index="0" speed="20.00" length="14.40" shape="607.20,1.60 592.80,1.60"/>
    </edge>
    <edge id=":x2y0_4" function="internal">
        <lane id=":x2y0_4_0" index="0" speed="20.00" length="14.40" shape="592.80,-1.60 607.20,-1.60"/>
    </edge>
    <edge id=":x2y0_5" function="internal">
        <lane id=":x2y0_5_0" index="0" speed="20.00" length="4.07" shape="592.80,-1.60 596.65,-1.05 596.80,-0.96"/>
    </edge>
    <edge id=":x2y0_6" function="internal">
        <lane id=":x2y0_6_0" index="0" speed="20.00" length="10.13" shape="596.80,-0.96 599.40,0.60 601.05,3.35 601.60,7.20"/>
    </edge>
    <edge id=":x2y1_0" function="internal">
        <lane id=":x2y1_0_0" index="0" speed="20.00" length="9.03" shape="598.40,307.20 598.05,304.75 597.00,303.00 595.25,301.95 592.80,301.60"/>
    </edge>
    <edge id=":x2y1_1" function="internal">
        <lane id=":x2y1_1_0" index="0" speed="20.00" length="14.40" shape="598.40,307.20 598.40,292.80"/>
    </edge>
    <edge id=":x2y1_2" function="internal">
        <lane id=":x2y1_2_0" index="0" speed="20.00" length="4.07" shape="598.40,307.20 598.95,303.35 599.04,303.20"/>
    </edge>
    <edge id=":x2y1_12" function="internal">
        <lane id=":x2y1_12_0" index="0" speed="20.00" length="10.13" shape="599.04,303.20 600.60,300.60 603.35,298.95 607.20,298.40"/>
    </edge>
    <edge id=":x2y1_3" function="internal">
        <lane id=":x2y1_3_0" index="0" speed="20.00" length="9.03" shape="607.20,301.60 604.75,301.95 603.00,303.00 601.95,304.75 601.60,307.20"/>
    </edge>
    <edge id=":x2y1_4" function="internal">
        <lane id=":x2y1_4_0" index="0" speed="20.00" length="14.40" shape="607.20,301.60 592.80,301.60"/>
    </edge>
    <edge id=":x2y1_5" function="internal">
        <lane id=":x2y1_5_0" index="0" speed="20.00" length="4.07" shape="607.20,301.60 603.35,301.05 603.20,300.96"/>
    </edge>
    <edge id=":x2y1_13" function="internal">
        <lane id=":x2y1_13_0" index="0" speed="20.00" length="10.13" shape="603.20,300.96 600.60,299.40 598.95,296.65 598.40,292.80"/>
    </edge>
    <edge id=":x2y1_6" function="internal">
        <lane id=":x2y1_6_0" index="0" speed="20.00" length="9.03" shape="601.60,292.80 601.95,295.25 603.00,297.00 604.75,298.05 607.20,298.40"/>
    </edge>
    <edge id=":x2y1_7" function="internal">
        <lane id=":x2y1_7_0" index="0" speed="20.00" length="14.40" shape="601.60,292.80 601.60,307.20"/>
    </edge>
    <edge id=":x2y1_8" function="internal">
        <lane id=":x2y1_8_0" index="0" speed="20.00" length="4.07" shape="601.60,292.80 601.05,296.65 600.96,296.80"/>
    </edge>
    <edge id=":x2y1_14" function="internal">
        <lane id=":x2y1_14_0" index="0" speed="20.00" length="10.13" shape="600.96,296.80 599.40,299.40 596.65,301.05 592.80,301.60"/>
    </edge>
    <edge id=":x2y1_9" function="internal">
        <lane id=":x2y1_9_0" index="0" speed="20.00" length="9.03" shape="592.80,298.40 595.25,298.05 597.00,297.00 598.05,295.25 598.40,292.80"/>
    </edge>
    <edge id=":x2y1_10" function="internal">
        <lane id=":x2y1_10_0" index="0" speed="20.00" length="14.40" shape="592.80,298.40 607.20,298.40"/>
    </edge>
    <edge id=":x2y1_11" function="internal">
        <lane id=":x2y1_11_0" index="0" speed="20.00" length="4.07" shape="592.80,298.40 596.65,298.95 596.80,299.04"/>
    </edge>
    <edge id=":x2y1_15" function="internal">
        <lane id=":x2y1_15_0" index="0" speed="20.00" length="10.13" shape="596.80,299.04 599.40,300.60 601.05,303.35 601.60,307.20"/>
    </edge>
    <edge id=":x2y2_0" function="internal">
        <lane id=":x2y2_0_0" index="0" speed="20.00" length="9.03" shape="598.40,607.20 598.05,604.75 597.00,603.00 595.25,601.95 592.80,601.60"/>
    </edge>
    <edge id=":x2y2_1" function="internal">
        <lane id=":x2y2_1_0" index="0" speed="20.00" length="14.40" shape="598.40,607.20 598.40,592.80"/>
    </edge>
    <edge id=":x2y2_2" function="internal">
        <lane id=":x2y2_2_0" index="0" speed="20.00" length="4.07" shape="598.40,607.20 598.95,603.35 599.04,603.20"/>
    </edge>
    <edge id=":x2y2_12" function="internal">
        <lane id=":x2y2_12_0" index="0" speed="20.00" length="10.13" shape="599.04,603.20 600.60,600.60 603.35,598.95 607.20,598.40"/>
    </edge>
    <edge id=":x2y2_3" function="internal">
        <lane id=":x2y2_3_0" index="0" speed="20.00" length="9.03" shape="607.20,601.60 604.75,601.95 603.00,603.00 601.95,604.75 601.60,607.20"/>
    </edge>
    <edge id=":x2y2_4" function="internal">
        <lane id=":x2y2_4_0" index="0" speed="20.00" length="14.40" shape="607.20,601.60 592.80,601.60"/>
    </edge>
    <edge id=":x2y2_5" function="internal">
        <lane id=":x2y2_5_0" index="0" speed="20.00" length="4.07" shape="607.20,601.60 603.35,601.05 603.20,600.96"/>
    </edge>
    <edge id=":x2y2_13" function="internal">
        <lane id=":x2y2_13_0" index="0" speed="20.00" length="10.13" shape="603.20,600.96 600.60,599.40 598.95,596.65 598.40,592.80"/>
    </edge>
    <edge id=":x2y2_6" function="internal">
        <lane id=":x2y2_6_0" index="0" speed="20.00" length="9.03" shape="601.60,592.80 601.95,595.25 603.00,597.00 604.75,598.05 607.20,598.40"/>
    </edge>
    <edge id=":x2y2_7" function="internal">
        <lane id=":x2y2_7_0" index="0" speed="20.00" length="14.40" shape="601.60,592.80 601.60,607.20"/>
    </edge>
    <edge id=":x2y2_8" function="internal">
        <lane id=":x2y2_8_0" index="0" speed="20.00" length="4.07" shape="601.60,592.80 601.05,596.65 600.96,596.80"/>
    </edge>
    <edge id=":x2y2_14" function="internal">
        <lane id=":x2y2_14_0" index="0" speed="20.00" length="10.13" shape="600.96,596.80 599.40,599.40 596.65,601.05 592.80,601.60"/>
    </edge>
    <edge id=":x2y2_9" function="internal">
        <lane id=":x2y2_9_0" index="0" speed="20.00" length="9.03" shape="592.80,598.40 595.25,598.05 597.00,597.00 598.05,595.25 598.40,592.80"/>
    </edge>
    <edge id=":x2y2_10" function="internal">
        <lane id=":x2y2_10_0" index="0" speed="20.00" length="14.40" shape="592.80,598.40 607.20,598.40"/>
    </edge>
    <edge id=":x2y2_11" function="internal">
        <lane id=":x2y2_11_0" index="0" speed="20.00" length="4.07" shape="592.80,598.40 596.65,598.95 596.80,599.04"/>
    </edge>
    <edge id=":x2y2_15" function="internal">
        <lane id=":x2y2_15_0" index="0" speed="20.00" length="10.13" shape="596.80,599.04 599.40,600.60 601.05,603.35 601.60,607.20"/>
    </edge>
    <edge id=":x2y3_0" function="internal">
        <lane id=":x2y3_0_0" index="0" speed="20.00" length="14.40" shape="607.20,901.60 592.80,901.60"/>
    </edge>
    <edge id=":x2y3_1" function="internal">
        <lane id=":x2y3_1_0" index="0" speed="20.00" length="4.07" shape="607.20,901.60 603.35,901.05 603.20,900.96"/>
    </edge>
    <edge id=":x2y3_6" function="internal">
        <lane id=":x2y3_6_0" index="0" speed="20.00" length="10.13" shape="603.20,900.96 600.60,899.40 598.95,896.65 598.40,892.80"/>
    </edge>
    <edge id=":x2y3_2" function="internal">
        <lane id=":x2y3_2_0" index="0" speed="20.00" length="9.03" shape="601.60,892.80 601.95,895.25 603.00,897.00 604.75,898.05 607.20,898.40"/>
    </edge>
    <edge id=":x2y3_3" function="internal">
        <lane id=":x2y3_3_0" index="0" speed="20.00" length="14.19" shape="601.60,892.80 601.05,896.65 599.40,899.40 596.65,901.05 592.80,901.60"/>
    </edge>
    <edge id=":x2y3_4" function="internal">
        <lane id=":x2y3_4_0" index="0" speed="20.00" length="9.03" shape="592.80,898.40 595.25,898.05 597.00,897.00 598.05,895.25 598.40,892.80"/>
    </edge>
    <edge id=":x2y3_5" function="internal">
        <lane id=":x2y3_5_0" index="0" speed="20.00" length="14.40" shape="592.80,898.40 607.20,898.40"/>
    </edge>
    <edge id=":x3y0_0" function="internal">
        <lane id=":x3y0_0_0" index="0" speed="20.00" length="2.58" shape="898.40,3.20 898.30,2.50 898.00,2.00 897.50,1.70 896.80,1.60"/>
    </edge>
    <edge id=":x3y0_1" function="internal">
        <lane id=":x3y0_1_0" index="0" speed="20.00" length="7.74" shape="896.80,-1.60 898.90,-1.30 900.40,-0.40 901.30,1.10 901.60,3.20"/>
    </edge>
    <edge id=":x3y1_0" function="internal">
        <lane id=":x3y1_0_0" index="0" speed="20.00" length="9.03" shape="898.40,307.20 898.05,304.75 897.00,303.00 895.25,301.95 892.80,301.60"/>
    </edge>
    <edge id=":x3y1_1" function="internal">
        <lane id=":x3y1_1_0" index="0" speed="20.00" length="14.40" shape="898.40,307.20 898.40,292.80"/>
    </edge>
    <edge id=":x3y1_2" function="internal">
        <lane id=":x3y1_2_0" index="0" speed="20.00" length="14.40" shape="901.60,292.80 901.60,307.20"/>
    </edge>
    <edge id=":x3y1_3" function="internal">
        <lane id=":x3y1_3_0" index="0" speed="20.00" length="4.07" shape="901.60,292.80 901.05,296.65 900.96,296.80"/>
    </edge>
    <edge id=":x3y1_6" function="internal">
        <lane id=":x3y1_6_0" index="0" speed="20.00" length="10.13" shape="900.96,296.80 899.40,299.40 896.65,301.05 892.80,301.60"/>
    </edge>
    <edge id=":x3y1_4" function="internal">
        <lane id=":x3y1_4_0" index="0" speed="20.00" length="9.03" shape="892.80,298.40 895.25,298.05 897.00,297.00 898.05,295.25 898.40,292.80"/>
    </edge>
    <edge id=":x3y1_5" function="internal">
        <lane id=":x3y1_5_0" index="0" speed="20.00" length="14.19" shape="892.80,298.40 896.65,298.95 899.40,300.60 901.05,303.35 901.60,307.20"/>
    </edge>
    <edge id=":x3y2_0" function="internal">
        <lane id=":x3y2_0_0" index="0" speed="20.00" length="9.03" shape="898.40,607.20 898.05,604.75 897.00,603.00 895.25,601.95 892.80,601.60"/>
    </edge>
    <edge id=":x3y2_1" function="internal">
        <lane id=":x3y2_1_0" index="0" speed="20.00" length="14.40" shape="898.40,607.20 898.40,592.80"/>
    </edge>
    <edge id=":x3y2_2" function="internal">
        <lane id=":x3y2_2_0" index="0" speed="20.00" length="14.40" shape="901.60,592.80 901.60,607.20"/>
    </edge>
    <edge id=":x3y2_3" function="internal">
        <lane id=":x3y2_3_0" index="0" speed="20.00" length="4.07" shape="901.60,592.80 901.05,596.65 900.96,596.80"/>
    </edge>
    <edge id=":x3y2_6" function="internal">
        <lane id=":x3y2_6_0" index="0" speed="20.00" length="10.13" shape="900.96,596.80 899.40,599.40 896.65,601.05 892.80,601.60"/>
    </edge>
    <edge id=":x3y2_4" function="internal">
        <lane id=":x3y2_4_0" index="0" speed="20.00" length="9.03" shape="892.80,598.40 895.25,598.05 897.00,597.00 898.05,595.25 898.40,592.80"/>
    </edge>
    <edge id=":x3y2_5" function="internal">
        <lane id=":x3y2_5_0" index="0" speed="20.00" length="14.19" shape="892.80,598.40 896.65,598.95 899.40,600.60 901.05,603.35 901.60,607.20"/>
    </edge>
    <edge id=":x3y3_0" function="internal">
        <lane id=":x3y3_0_0" index="0" speed="20.00" length="7.74" shape="901.60,896.80 901.30,898.90 900.40,900.40 898.90,901.30 896.80,901.60"/>
    </edge>
    <edge id=":x3y3_1" function="internal">
        <lane id=":x3y3_1_0" index="0" speed="20.00" length="2.58" shape="896.80,898.40 897.50,898.30 898.00,898.00 898.30,897.50 898.40,896.80"/>
    </edge>

    <edge id="x0y0_x0y1" from="x0y0" to="x0y1" priority="-1">
        <lane id="x0y0_x0y1_0" index="0" speed="20.00" length="289.60" shape="1.60,3.20 1.60,292.80"/>
    </edge>
    <edge id="x0y0_x1y0" from="x0y0" to="x1y0" priority="-1">
        <lane id="x0y0_x1y0_0" index="0" speed="20.00" length="289.60" shape="3.20,-1.60 292.80,-1.60"/>
    </edge>
    <edge id="x0y1_x0y0" from="x0y1" to="x0y0" priority="-1">
        <lane id="x0y1_x0y0_0" index="0" speed="20.00" length="289.60" shape="-1.60,292.80 -1.60,3.20"/>
    </edge>
    <edge id="x0y1_x0y2" from="x0y1" to="x0y2" priority="-1">
        <lane id="x0y1_x0y2_0" index="0" speed="20.00" length="285.60" shape="1.60,307.20 1.60,592.80"/>
    </edge>
    <edge id="x0y1_x1y1" from="x0y1" to="x1y1" priority="-1">
        <lane id="x0y1_x1y1_0" index="0" speed="20.00" length="285.60" shape="7.20,298.40 292.80,298.40"/>
    </edge>
    <edge id="x0y2_x0y1" from="x0y2" to="x0y1" priority="-1">
        <lane id="x0y2_x0y1_0" index="0" speed="20.00" length="285.60" shape="-1.60,592.80 -1.60,307.20"/>
    </edge>
    <edge id="x0y2_x0y3" from="x0y2" to="x0y3" priority="-1">
        <lane id="x0y2_x0y3_0" index="0" speed="20.00" length="289.60" shape="1.60,607.20 1.60,896.80"/>
    </edge>
    <edge id="x0y2_x1y2" from="x0y2" to="x1y2" priority="-1">
        <lane id="x0y2_x1y2_0" index="0" speed="20.00" length="285.60" shape="7.20,598.40 292.80,598.40"/>
    </edge>
    <edge id="x0y3_x0y2" from="x0y3" to="x0y2" priority="-1">
        <lane id="x0y3_x0y2_0" index="0" speed="20.00" length="289.60" shape="-1.60,896.80 -1.60,607.20"/>
    </edge>
    <edge id="x0y3_x1y3" from="x0y3" to="x1y3" priority="-1">
        <lane id="x0y3_x1y3_0" index="0" speed="20.00" length="289.60" shape="3.20,898.40 292.80,898.40"/>
    </edge>
    <edge id="x1y0_x0y0" from="x1y0" to="x0y0" priority="-1">
        <lane id="x1y0_x0y0_0" index="0" speed="20.00" length="289.60" shape="292.80,1.60 3.20,1.60"/>
    </edge>
    <edge id="x1y0_x1y1" from="x1y0" to="x1y1" priority="-1">
        <lane id="x1y0_x1y1_0" index="0" speed="20.00" length="285.60" shape="301.60,7.20 301.60,292.80"/>
    </edge>
    <edge id="x1y0_x2y0" from="x1y0" to="x2y0" priority="-1">
        <lane id="x1y0_x2y0_0" index="0" speed="20.00" length="285.60" shape="307.20,-1.60 592.80,-1.60"/>
    </edge>
    <edge id="x1y1_x0y1" from="x1y1" to="x0y1" priority="-1">
        <lane id="x1y1_x0y1_0" index="0" speed="20.00" length="285.60" shape="292.80,301.60 7.20,301.60"/>
    </edge>
    <edge id="x1y1_x1y0" from="x1y1" to="x1y0" priority="-1">
        <lane id="x1y1_x1y0_0" index="0" speed="20.00" length="285.60" shape="298.40,292.80 298.40,7.20"/>
    </edge>
    <edge id="x1y1_x1y2" from="x1y1" to="x1y2" priority="-1">
        <lane id="x1y1_x1y2_0" index="0" speed="20.00" length="285.60" shape="301.60,307.20 301.60,592.80"/>
    </edge>
    <edge id="x1y1_x2y1" from="x1y1" to="x2y1" priority="-1">
        <lane id="x1y1_x2y1_0" index="0" speed="20.00" length="285.60" shape="307.20,298.40 592.80,298.40"/>
    </edge>
    <edge id="x1y2_x0y2" from="x1y2" to="x0y2" priority="-1">
        <lane id="x1y2_x0y2_0" index="0" speed="20.00" length="285.60" shape="292.80,601.60 7.20,601.60"/>
    </edge>
    <edge id="x1y2_x1y1" from="x1y2" to="x1y1" priority="-1">
        <lane id="x1y2_x1y1_0" index="0" speed="20.00" length="285.60" shape="298.40,592.80 298.40,307.20"/>
    </edge>
    <edge id="x1y2_x1y3" from="x1y2" to="x1y3" priority="-1">
        <lane id="x1y2_x1y3_0" index="0" speed="20.00" length="285.60" shape="301.60,607.20 301.60,892.80"/>
    </edge>
    <edge id="x1y2_x2y2" from="x1y2" to="x2y2" priority="-1">
        <lane id="x1y2_x2y2_0" index="0" speed="20.00" length="285.60" shape="307.20,598.40 592.80,598.40"/>
    </edge>
    <edge id="x1y3_x0y3" from="x1y3" to="x0y3" priority="-1">
        <lane id="x1y3_x0y3_0" index="0" speed="20.00" length="289.60" shape="292.80,901.60 3.20,901.60"/>
    </edge>
    <edge id="x1y3_x1y2" from="x1y3" to="x1y2" priority="-1">
        <lane id="x1y3_x1y2_0" index="0" speed="20.00" length="285.60" shape="298.40,892.80 298.40,607.20"/>
    </edge>
    <edge id="x1y3_x2y3" from="x1y3" to="x2y3" priority="-1">
        <lane id="x1y3_x2y3_0" index="0" speed="20.00" length="285.60" shape="307.20,898.40 592.80,898.40"/>
    </edge>
    <edge id="x2y0_x1y0" from="x2y0" to="x1y0" priority="-1">
        <lane id="x2y0_x1y0_0" index="0" speed="20.00" length="285.60" shape="592.80,1.60 307.20,1.60"/>
    </edge>
    <edge id="x2y0_x2y1" from="x2y0" to="x2y1" priority="-1">
        <lane id="x2y0_x2y1_0" index="0" speed="20.00" length="285.60" shape="601.60,7.20 601.60,292.80"/>
    </edge>
    <edge id="x2y0_x3y0" from="x2y0" to="x3y0" priority="-1">
        <lane id="x2y0_x3y0_0" index="0" speed="20.00" length="289.60" shape="607.20,-1.60 896.80,-1.60"/>
    </edge>
    <edge id="x2y1_x1y1" from="x2y1" to="x1y1" priority="-1">
        <lane id="x2y1_x1y1_0" index="0" speed="20.00" length="285.60" shape="592.80,301.60 307.20,301.60"/>
    </edge>
    <edge id="x2y1_x2y0" from="x2y1" to="x2y0" priority="-1">
        <lane id="x2y1_x2y0_0" index="0" speed="20.00" length="285.60" shape="598.40,292.80 598.40,7.20"/>
    </edge>
    <edge id="x2y1_x2y2" from="x2y1" to="x2y2" priority="-1">
        <lane id="x2y1_x2y2_0" index="0" speed="20.00" length="285.60" shape="601.60,307.20 601.60,592.80"/>
    </edge>
    <edge id="x2y1_x3y1" from="x2y1" to="x3y1" priority="-1">
        <lane id="x2y1_x3y1_0" index="0" speed="20.00" length="285.60" shape="607.20,298.40 892.80,298.40"/>
    </edge>
    <edge id="x2y2_x1y2" from="x2y2" to="x1y2" priority="-1">
        <lane id="x2y2_x1y2_0" index="0" speed="20.00" length="285.60" shape="592.80,601.60 307.20,601.60"/>
    </edge>
    <edge id="x2y2_x2y1" from="x2y2" to="x2y1" priority="-1">
        <lane id="x2y2_x2y1_0" index="0" speed="20.00" length="285.60" shape="598.40,592.80 598.40,307.20"/>
    </edge>
    <edge id="x2y2_x2y3" from="x2y2" to="x2y3" priority="-1">
        <lane id="x2y2_x2y3_0" index="0" speed="20.00" length="285.60" shape="601.60,607.20 601.60,892.80"/>
    </edge>
    <edge id="x2y2_x3y2" from="x2y2" to="x3y2" priority="-1">
        <lane id="x2y2_x3y2_0" index="0" speed="20.00" length="285.60" shape="607.20,598.40 892.80,598.40"/>
    </edge>
    <edge id="x2y3_x1y3" from="x2y3" to="x1y3" priority="-1">
        <lane id="x2y3_x1y3_0" index="0" speed="20.00" length="285.60" shape="592.80,901.60 307.20,901.60"/>
    </edge>
    <edge id="x2y3_x2y2" from="x2y3" to="x2y2" priority="-1">
        <lane id="x2y3_x2y2_0" index="0" speed="20.00" length="285.60" shape="598.40,892.80 598.40,607.20"/>
    </edge>
    <edge id="x2y3_x3y3" from="x2y3" to="x3y3" priority="-1">
        <lane id="x2y3_x3y3_0" index="0" speed="20.00" length="289.60" shape="607.20,898.40 896.80,898.40"/>
    </edge>
    <edge id="x3y0_x2y0" from="x3y0" to="x2y0" priority="-1">
        <lane id="x3y0_x2y0_0" index="0" speed="20.00" length="289.60" shape="896.80,1.60 607.20,1.60"/>
    </edge>
    <edge id="x3y0_x3y1" from="x3y0" to="x3y1" priority="-1">
        <lane id="x3y0_x3y1_0" index="0" speed="20.00" length="289.60" shape="901.60,3.20 901.60,292.80"/>
    </edge>
    <edge id="x3y1_x2y1" from="x3y1" to="x2y1" priority="-1">
        <lane id="x3y1_x2y1_0" index="0" speed="20.00" length="285.60" shape="892.80,301.60 607.20,301.60"/>
    </edge>
    <edge id="x3y1_x3y0" from="x3y1" to="x3y0" priority="-1">
        <lane id="x3y1_x3y0_0" index="0" speed="20.00" length="289.60" shape="898.40,292.80 898.40,3.20"/>
    </edge>
    <edge id="x3y1_x3y2" from="x3y1" to="x3y2" priority="-1">
        <lane id="x3y1_x3y2_0" index="0" speed="20.00" length="285.60" shape="901.60,307.20 901.60,592.80"/>
    </edge>
    <edge id="x3y2_x2y2" from="x3y2" to="x2y2" priority="-1">
        <lane id="x3y2_x2y2_0" index="0" speed="20.00" length="285.60" shape="892.80,601.60 607.20,601.60"/>
    </edge>
    <edge id="x3y2_x3y1" from="x3y2" to="x3y1" priority="-1">
        <lane id="x3y2_x3y1_0" index="0" speed="20.00" length="285.60" shape="898.40,592.80 898.40,307.20"/>
    </edge>
    <edge id="x3y2_x3y3" from="x3y2" to="x3y3" priority="-1">
        <lane id="x3y2_x3y3_0" index="0" speed="20.00" length="289.60" shape="901.60,607.20 901.60,896.80"/>
    </edge>
    <edge id="x3y3_x2y3" from="x3y3" to="x2y3" priority="-1">
        <lane id="x3y3_x2y3_0" index="0" speed="20.00" length="289.60" shape="896.80,901.60 607.20,901.60"/>
    </edge>
    <edge id="x3y3_x3y2" from="x3y3" to="x3y2" priority="-1">
        <lane id="x3y3_x3y2_0" index="0" speed="20.00" length="289.60" shape="898.40,896.80 898.40,607.20"/>
    </edge>

    <tlLogic id="x0y1" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GgrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyrrGy"/>
        <phase duration="40" state="rrGGGr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rryyGr"/>
    </tlLogic>
    <tlLogic id="x0y2" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GgrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyrrGy"/>
        <phase duration="40" state="rrGGGr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rryyGr"/>
    </tlLogic>
    <tlLogic id="x1y0" type="actuated" programID="0" offset="0">
        <phase duration="40" state="rrGGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrGyyy"/>
        <phase duration="40" state="GGGrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyGrrr"/>
    </tlLogic>
    <tlLogic id="x1y1" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGgrrrGGgrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyyrrryyyrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="x1y2" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGgrrrGGgrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyyrrryyyrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="x1y3" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GgrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyrrGy"/>
        <phase duration="40" state="rrGGGr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rryyGr"/>
    </tlLogic>
    <tlLogic id="x2y0" type="actuated" programID="0" offset="0">
        <phase duration="40" state="rrGGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrGyyy"/>
        <phase duration="40" state="GGGrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyGrrr"/>
    </tlLogic>
    <tlLogic id="x2y1" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGgrrrGGgrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyyrrryyyrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="x2y2" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGgrrrGGgrrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyyrrryyyrrr"/>
        <phase duration="40" state="rrrGGgrrrGGg" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rrryyyrrryyy"/>
    </tlLogic>
    <tlLogic id="x2y3" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GgrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="yyrrGy"/>
        <phase duration="40" state="rrGGGr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="rryyGr"/>
    </tlLogic>
    <tlLogic id="x3y1" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGGgrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="Gyyyrr"/>
        <phase duration="40" state="GrrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="Grrryy"/>
    </tlLogic>
    <tlLogic id="x3y2" type="actuated" programID="0" offset="0">
        <phase duration="40" state="GGGgrr" minDur="9" maxDur="50"/>
        <phase duration="5"  state="Gyyyrr"/>
        <phase duration="40" state="GrrrGG" minDur="9" maxDur="50"/>
        <phase duration="5"  state="Grrryy"/>
    </tlLogic>

    <junction id="x0y0" type="priority" x="0.00" y="0.00" incLanes="x0y1_x0y0_0 x1y0_x0y0_0" intLanes=":x0y0_0_0 :x0y0_1_0" shape="-3.20,3.20 3.20,3.20 3.20,-3.20 -0.36,-2.49 -1.60,-1.60 -2.49,-0.36 -3.02,1.24">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="x0y1" type="traffic_light" x="0.00" y="300.00" incLanes="x0y2_x0y1_0 x1y1_x0y1_0 x0y0_x0y1_0" intLanes=":x0y1_0_0 :x0y1_6_0 :x0y1_2_0 :x0y1_3_0 :x0y1_4_0 :x0y1_5_0" shape="-3.20,307.20 3.20,307.20 3.64,304.98 4.20,304.20 4.98,303.64 5.98,303.31 7.20,303.20 7.20,296.80 4.98,296.36 4.20,295.80 3.64,295.02 3.31,294.02 3.20,292.80 -3.20,292.80">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="110000" foes="111000" cont="1"/>
        <request index="2" response="100000" foes="100000" cont="0"/>
        <request index="3" response="100011" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="000000" foes="001110" cont="0"/>
    </junction>
    <junction id="x0y2" type="traffic_light" x="0.00" y="600.00" incLanes="x0y3_x0y2_0 x1y2_x0y2_0 x0y1_x0y2_0" intLanes=":x0y2_0_0 :x0y2_6_0 :x0y2_2_0 :x0y2_3_0 :x0y2_4_0 :x0y2_5_0" shape="-3.20,607.20 3.20,607.20 3.64,604.98 4.20,604.20 4.98,603.64 5.98,603.31 7.20,603.20 7.20,596.80 4.98,596.36 4.20,595.80 3.64,595.02 3.31,594.02 3.20,592.80 -3.20,592.80">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="110000" foes="111000" cont="1"/>
        <request index="2" response="100000" foes="100000" cont="0"/>
        <request index="3" response="100011" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="000000" foes="001110" cont="0"/>
    </junction>
    <junction id="x0y3" type="priority" x="0.00" y="900.00" incLanes="x1y3_x0y3_0 x0y2_x0y3_0" intLanes=":x0y3_0_0 :x0y3_1_0" shape="3.20,903.20 3.20,896.80 -3.20,896.80 -2.49,900.36 -1.60,901.60 -0.36,902.49 1.24,903.02">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="x1y0" type="traffic_light" x="300.00" y="0.00" incLanes="x1y1_x1y0_0 x2y0_x1y0_0 x0y0_x1y0_0" intLanes=":x1y0_0_0 :x1y0_1_0 :x1y0_2_0 :x1y0_3_0 :x1y0_4_0 :x1y0_6_0" shape="296.80,7.20 303.20,7.20 303.64,4.98 304.20,4.20 304.98,3.64 305.98,3.31 307.20,3.20 307.20,-3.20 292.80,-3.20 292.80,3.20 295.02,3.64 295.80,4.20 296.36,4.98 296.69,5.98">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001100" foes="001110" cont="1"/>
    </junction>
    <junction id="x1y1" type="traffic_light" x="300.00" y="300.00" incLanes="x1y2_x1y1_0 x2y1_x1y1_0 x1y0_x1y1_0 x0y1_x1y1_0" intLanes=":x1y1_0_0 :x1y1_1_0 :x1y1_12_0 :x1y1_3_0 :x1y1_4_0 :x1y1_13_0 :x1y1_6_0 :x1y1_7_0 :x1y1_14_0 :x1y1_9_0 :x1y1_10_0 :x1y1_15_0" shape="296.80,307.20 303.20,307.20 303.64,304.98 304.20,304.20 304.98,303.64 305.98,303.31 307.20,303.20 307.20,296.80 304.98,296.36 304.20,295.80 303.64,295.02 303.31,294.02 303.20,292.80 296.80,292.80 296.36,295.02 295.80,295.80 295.02,296.36 294.02,296.69 292.80,296.80 292.80,303.20 295.02,303.64 295.80,304.20 296.36,304.98 296.69,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="x1y2" type="traffic_light" x="300.00" y="600.00" incLanes="x1y3_x1y2_0 x2y2_x1y2_0 x1y1_x1y2_0 x0y2_x1y2_0" intLanes=":x1y2_0_0 :x1y2_1_0 :x1y2_12_0 :x1y2_3_0 :x1y2_4_0 :x1y2_13_0 :x1y2_6_0 :x1y2_7_0 :x1y2_14_0 :x1y2_9_0 :x1y2_10_0 :x1y2_15_0" shape="296.80,607.20 303.20,607.20 303.64,604.98 304.20,604.20 304.98,603.64 305.98,603.31 307.20,603.20 307.20,596.80 304.98,596.36 304.20,595.80 303.64,595.02 303.31,594.02 303.20,592.80 296.80,592.80 296.36,595.02 295.80,595.80 295.02,596.36 294.02,596.69 292.80,596.80 292.80,603.20 295.02,603.64 295.80,604.20 296.36,604.98 296.69,605.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="x1y3" type="traffic_light" x="300.00" y="900.00" incLanes="x2y3_x1y3_0 x1y2_x1y3_0 x0y3_x1y3_0" intLanes=":x1y3_0_0 :x1y3_6_0 :x1y3_2_0 :x1y3_3_0 :x1y3_4_0 :x1y3_5_0" shape="307.20,903.20 307.20,896.80 304.98,896.36 304.20,895.80 303.64,895.02 303.31,894.02 303.20,892.80 296.80,892.80 296.36,895.02 295.80,895.80 295.02,896.36 294.02,896.69 292.80,896.80 292.80,903.20">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="110000" foes="111000" cont="1"/>
        <request index="2" response="100000" foes="100000" cont="0"/>
        <request index="3" response="100011" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="000000" foes="001110" cont="0"/>
    </junction>
    <junction id="x2y0" type="traffic_light" x="600.00" y="0.00" incLanes="x2y1_x2y0_0 x3y0_x2y0_0 x1y0_x2y0_0" intLanes=":x2y0_0_0 :x2y0_1_0 :x2y0_2_0 :x2y0_3_0 :x2y0_4_0 :x2y0_6_0" shape="596.80,7.20 603.20,7.20 603.64,4.98 604.20,4.20 604.98,3.64 605.98,3.31 607.20,3.20 607.20,-3.20 592.80,-3.20 592.80,3.20 595.02,3.64 595.80,4.20 596.36,4.98 596.69,5.98">
        <request index="0" response="001000" foes="001000" cont="0"/>
        <request index="1" response="111000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="001100" foes="001110" cont="1"/>
    </junction>
    <junction id="x2y1" type="traffic_light" x="600.00" y="300.00" incLanes="x2y2_x2y1_0 x3y1_x2y1_0 x2y0_x2y1_0 x1y1_x2y1_0" intLanes=":x2y1_0_0 :x2y1_1_0 :x2y1_12_0 :x2y1_3_0 :x2y1_4_0 :x2y1_13_0 :x2y1_6_0 :x2y1_7_0 :x2y1_14_0 :x2y1_9_0 :x2y1_10_0 :x2y1_15_0" shape="596.80,307.20 603.20,307.20 603.64,304.98 604.20,304.20 604.98,303.64 605.98,303.31 607.20,303.20 607.20,296.80 604.98,296.36 604.20,295.80 603.64,295.02 603.31,294.02 603.20,292.80 596.80,292.80 596.36,295.02 595.80,295.80 595.02,296.36 594.02,296.69 592.80,296.80 592.80,303.20 595.02,303.64 595.80,304.20 596.36,304.98 596.69,305.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="x2y2" type="traffic_light" x="600.00" y="600.00" incLanes="x2y3_x2y2_0 x3y2_x2y2_0 x2y1_x2y2_0 x1y2_x2y2_0" intLanes=":x2y2_0_0 :x2y2_1_0 :x2y2_12_0 :x2y2_3_0 :x2y2_4_0 :x2y2_13_0 :x2y2_6_0 :x2y2_7_0 :x2y2_14_0 :x2y2_9_0 :x2y2_10_0 :x2y2_15_0" shape="596.80,607.20 603.20,607.20 603.64,604.98 604.20,604.20 604.98,603.64 605.98,603.31 607.20,603.20 607.20,596.80 604.98,596.36 604.20,595.80 603.64,595.02 603.31,594.02 603.20,592.80 596.80,592.80 596.36,595.02 595.80,595.80 595.02,596.36 594.02,596.69 592.80,596.80 592.80,603.20 595.02,603.64 595.80,604.20 596.36,604.98 596.69,605.98">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="100000100000" foes="111100110000" cont="0"/>
        <request index="2"  response="100011100000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="011110000110" foes="111110000110" cont="1"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="100000100000" foes="110000111100" cont="0"/>
        <request index="8"  response="100000100111" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110111110" foes="000110111110" cont="1"/>
    </junction>
    <junction id="x2y3" type="traffic_light" x="600.00" y="900.00" incLanes="x3y3_x2y3_0 x2y2_x2y3_0 x1y3_x2y3_0" intLanes=":x2y3_0_0 :x2y3_6_0 :x2y3_2_0 :x2y3_3_0 :x2y3_4_0 :x2y3_5_0" shape="607.20,903.20 607.20,896.80 604.98,896.36 604.20,895.80 603.64,895.02 603.31,894.02 603.20,892.80 596.80,892.80 596.36,895.02 595.80,895.80 595.02,896.36 594.02,896.69 592.80,896.80 592.80,903.20">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="110000" foes="111000" cont="1"/>
        <request index="2" response="100000" foes="100000" cont="0"/>
        <request index="3" response="100011" foes="100011" cont="0"/>
        <request index="4" response="000000" foes="000010" cont="0"/>
        <request index="5" response="000000" foes="001110" cont="0"/>
    </junction>
    <junction id="x3y0" type="priority" x="900.00" y="0.00" incLanes="x3y1_x3y0_0 x2y0_x3y0_0" intLanes=":x3y0_0_0 :x3y0_1_0" shape="896.80,3.20 903.20,3.20 902.49,-0.36 901.60,-1.60 900.36,-2.49 898.76,-3.02 896.80,-3.20">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="x3y1" type="traffic_light" x="900.00" y="300.00" incLanes="x3y2_x3y1_0 x3y0_x3y1_0 x2y1_x3y1_0" intLanes=":x3y1_0_0 :x3y1_1_0 :x3y1_2_0 :x3y1_6_0 :x3y1_4_0 :x3y1_5_0" shape="896.80,307.20 903.20,307.20 903.20,292.80 896.80,292.80 896.36,295.02 895.80,295.80 895.02,296.36 894.02,296.69 892.80,296.80 892.80,303.20 895.02,303.64 895.80,304.20 896.36,304.98 896.69,305.98">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="1"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="x3y2" type="traffic_light" x="900.00" y="600.00" incLanes="x3y3_x3y2_0 x3y1_x3y2_0 x2y2_x3y2_0" intLanes=":x3y2_0_0 :x3y2_1_0 :x3y2_2_0 :x3y2_6_0 :x3y2_4_0 :x3y2_5_0" shape="896.80,607.20 903.20,607.20 903.20,592.80 896.80,592.80 896.36,595.02 895.80,595.80 895.02,596.36 894.02,596.69 892.80,596.80 892.80,603.20 895.02,603.64 895.80,604.20 896.36,604.98 896.69,605.98">
        <request index="0" response="000000" foes="001000" cont="0"/>
        <request index="1" response="000000" foes="111000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000011" foes="100011" cont="1"/>
        <request index="4" response="000010" foes="000010" cont="0"/>
        <request index="5" response="001110" foes="001110" cont="0"/>
    </junction>
    <junction id="x3y3" type="priority" x="900.00" y="900.00" incLanes="x3y2_x3y3_0 x2y3_x3y3_0" intLanes=":x3y3_0_0 :x3y3_1_0" shape="903.20,896.80 896.80,896.80 896.80,903.20 900.36,902.49 901.60,901.60 902.49,900.36 903.02,898.76">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>

    <junction id=":x0y1_6_0" type="internal" x="-0.96" y="303.20" incLanes=":x0y1_1_0 x0y0_x0y1_0" intLanes=":x0y1_3_0 :x0y1_4_0 :x0y1_5_0"/>
    <junction id=":x0y2_6_0" type="internal" x="-0.96" y="603.20" incLanes=":x0y2_1_0 x0y1_x0y2_0" intLanes=":x0y2_3_0 :x0y2_4_0 :x0y2_5_0"/>
    <junction id=":x1y0_6_0" type="internal" x="296.80" y="-0.96" incLanes=":x1y0_5_0 x2y0_x1y0_0" intLanes=":x1y0_1_0 :x1y0_2_0 :x1y0_3_0"/>
    <junction id=":x1y1_12_0" type="internal" x="299.04" y="303.20" incLanes=":x1y1_2_0 x1y0_x1y1_0" intLanes=":x1y1_4_0 :x1y1_5_0 :x1y1_6_0 :x1y1_7_0 :x1y1_10_0 :x1y1_11_0"/>
    <junction id=":x1y1_13_0" type="internal" x="303.20" y="300.96" incLanes=":x1y1_5_0 x0y1_x1y1_0" intLanes=":x1y1_1_0 :x1y1_2_0 :x1y1_7_0 :x1y1_8_0 :x1y1_9_0 :x1y1_10_0"/>
    <junction id=":x1y1_14_0" type="internal" x="300.96" y="296.80" incLanes=":x1y1_8_0 x1y2_x1y1_0" intLanes=":x1y1_0_0 :x1y1_1_0 :x1y1_4_0 :x1y1_5_0 :x1y1_10_0 :x1y1_11_0"/>
    <junction id=":x1y1_15_0" type="internal" x="296.80" y="299.04" incLanes=":x1y1_11_0 x2y1_x1y1_0" intLanes=":x1y1_1_0 :x1y1_2_0 :x1y1_3_0 :x1y1_4_0 :x1y1_7_0 :x1y1_8_0"/>
    <junction id=":x1y2_12_0" type="internal" x="299.04" y="603.20" incLanes=":x1y2_2_0 x1y1_x1y2_0" intLanes=":x1y2_4_0 :x1y2_5_0 :x1y2_6_0 :x1y2_7_0 :x1y2_10_0 :x1y2_11_0"/>
    <junction id=":x1y2_13_0" type="internal" x="303.20" y="600.96" incLanes=":x1y2_5_0 x0y2_x1y2_0" intLanes=":x1y2_1_0 :x1y2_2_0 :x1y2_7_0 :x1y2_8_0 :x1y2_9_0 :x1y2_10_0"/>
    <junction id=":x1y2_14_0" type="internal" x="300.96" y="596.80" incLanes=":x1y2_8_0 x1y3_x1y2_0" intLanes=":x1y2_0_0 :x1y2_1_0 :x1y2_4_0 :x1y2_5_0 :x1y2_10_0 :x1y2_11_0"/>
    <junction id=":x1y2_15_0" type="internal" x="296.80" y="599.04" incLanes=":x1y2_11_0 x2y2_x1y2_0" intLanes=":x1y2_1_0 :x1y2_2_0 :x1y2_3_0 :x1y2_4_0 :x1y2_7_0 :x1y2_8_0"/>
    <junction id=":x1y3_6_0" type="internal" x="303.20" y="900.96" incLanes=":x1y3_1_0 x0y3_x1y3_0" intLanes=":x1y3_3_0 :x1y3_4_0 :x1y3_5_0"/>
    <junction id=":x2y0_6_0" type="internal" x="596.80" y="-0.96" incLanes=":x2y0_5_0 x3y0_x2y0_0" intLanes=":x2y0_1_0 :x2y0_2_0 :x2y0_3_0"/>
    <junction id=":x2y1_12_0" type="internal" x="599.04" y="303.20" incLanes=":x2y1_2_0 x2y0_x2y1_0" intLanes=":x2y1_4_0 :x2y1_5_0 :x2y1_6_0 :x2y1_7_0 :x2y1_10_0 :x2y1_11_0"/>
    <junction id=":x2y1_13_0" type="internal" x="603.20" y="300.96" incLanes=":x2y1_5_0 x1y1_x2y1_0" intLanes=":x2y1_1_0 :x2y1_2_0 :x2y1_7_0 :x2y1_8_0 :x2y1_9_0 :x2y1_10_0"/>
    <junction id=":x2y1_14_0" type="internal" x="600.96" y="296.80" incLanes=":x2y1_8_0 x2y2_x2y1_0" intLanes=":x2y1_0_0 :x2y1_1_0 :x2y1_4_0 :x2y1_5_0 :x2y1_10_0 :x2y1_11_0"/>
    <junction id=":x2y1_15_0" type="internal" x="596.80" y="299.04" incLanes=":x2y1_11_0 x3y1_x2y1_0" intLanes=":x2y1_1_0 :x2y1_2_0 :x2y1_3_0 :x2y1_4_0 :x2y1_7_0 :x2y1_8_0"/>
    <junction id=":x2y2_12_0" type="internal" x="599.04" y="603.20" incLanes=":x2y2_2_0 x2y1_x2y2_0" intLanes=":x2y2_4_0 :x2y2_5_0 :x2y2_6_0 :x2y2_7_0 :x2y2_10_0 :x2y2_11_0"/>
    <junction id=":x2y2_13_0" type="internal" x="603.20" y="600.96" incLanes=":x2y2_5_0 x1y2_x2y2_0" intLanes=":x2y2_1_0 :x2y2_2_0 :x2y2_7_0 :x2y2_8_0 :x2y2_9_0 :x2y2_10_0"/>
    <junction id=":x2y2_14_0" type="internal" x="600.96" y="596.80" incLanes=":x2y2_8_0 x2y3_x2y2_0" intLanes=":x2y2_0_0 :x2y2_1_0 :x2y2_4_0 :x2y2_5_0 :x2y2_10_0 :x2y2_11_0"/>
    <junction id=":x2y2_15_0" type="internal" x="596.80" y="599.04" incLanes=":x2y2_11_0 x3y2_x2y2_0" intLanes=":x2y2_1_0 :x2y2_2_0 :x2y2_3_0 :x2y2_4_0 :x2y2_7_0 :x2y2_8_0"/>
    <junction id=":x2y3_6_0" type="internal" x="603.20" y="900.96" incLanes=":x2y3_1_0 x1y3_x2y3_0" intLanes=":x2y3_3_0 :x2y3_4_0 :x2y3_5_0"/>
    <junction id=":x3y1_6_0" type="internal" x="900.96" y="296.80" incLanes=":x3y1_3_0 x3y2_x3y1_0" intLanes=":x3y1_0_0 :x3y1_1_0 :x3y1_5_0"/>
    <junction id=":x3y2_6_0" type="internal" x="900.96" y="596.80" incLanes=":x3y2_3_0 x3y3_x3y2_0" intLanes=":x3y2_0_0 :x3y2_1_0 :x3y2_5_0"/>

    <connection from="x0y0_x0y1" to="x0y1_x1y1" fromLane="0" toLane="0" via=":x0y1_4_0" tl="x0y1" linkIndex="4" dir="r" state="O"/>
    <connection from="x0y0_x0y1" to="x0y1_x0y2" fromLane="0" toLane="0" via=":x0y1_5_0" tl="x0y1" linkIndex="5" dir="s" state="O"/>
    <connection from="x0y0_x1y0" to="x1y0_x2y0" fromLane="0" toLane="0" via=":x1y0_4_0" tl="x1y0" linkIndex="4" dir="s" state="O"/>
    <connection from="x0y0_x1y0" to="x1y0_x1y1" fromLane="0" toLane="0" via=":x1y0_5_0" tl="x1y0" linkIndex="5" dir="l" state="o"/>
    <connection from="x0y1_x0y0" to="x0y0_x1y0" fromLane="0" toLane="0" via=":x0y0_0_0" dir="l" state="M"/>
    <connection from="x0y1_x0y2" to="x0y2_x1y2" fromLane="0" toLane="0" via=":x0y2_4_0" tl="x0y2" linkIndex="4" dir="r" state="O"/>
    <connection from="x0y1_x0y2" to="x0y2_x0y3" fromLane="0" toLane="0" via=":x0y2_5_0" tl="x0y2" linkIndex="5" dir="s" state="O"/>
    <connection from="x0y1_x1y1" to="x1y1_x1y0" fromLane="0" toLane="0" via=":x1y1_9_0" tl="x1y1" linkIndex="9" dir="r" state="o"/>
    <connection from="x0y1_x1y1" to="x1y1_x2y1" fromLane="0" toLane="0" via=":x1y1_10_0" tl="x1y1" linkIndex="10" dir="s" state="o"/>
    <connection from="x0y1_x1y1" to="x1y1_x1y2" fromLane="0" toLane="0" via=":x1y1_11_0" tl="x1y1" linkIndex="11" dir="l" state="o"/>
    <connection from="x0y2_x0y1" to="x0y1_x0y0" fromLane="0" toLane="0" via=":x0y1_0_0" tl="x0y1" linkIndex="0" dir="s" state="O"/>
    <connection from="x0y2_x0y1" to="x0y1_x1y1" fromLane="0" toLane="0" via=":x0y1_1_0" tl="x0y1" linkIndex="1" dir="l" state="o"/>
    <connection from="x0y2_x0y3" to="x0y3_x1y3" fromLane="0" toLane="0" via=":x0y3_1_0" dir="r" state="M"/>
    <connection from="x0y2_x1y2" to="x1y2_x1y1" fromLane="0" toLane="0" via=":x1y2_9_0" tl="x1y2" linkIndex="9" dir="r" state="o"/>
    <connection from="x0y2_x1y2" to="x1y2_x2y2" fromLane="0" toLane="0" via=":x1y2_10_0" tl="x1y2" linkIndex="10" dir="s" state="o"/>
    <connection from="x0y2_x1y2" to="x1y2_x1y3" fromLane="0" toLane="0" via=":x1y2_11_0" tl="x1y2" linkIndex="11" dir="l" state="o"/>
    <connection from="x0y3_x0y2" to="x0y2_x0y1" fromLane="0" toLane="0" via=":x0y2_0_0" tl="x0y2" linkIndex="0" dir="s" state="O"/>
    <connection from="x0y3_x0y2" to="x0y2_x1y2" fromLane="0" toLane="0" via=":x0y2_1_0" tl="x0y2" linkIndex="1" dir="l" state="o"/>
    <connection from="x0y3_x1y3" to="x1y3_x1y2" fromLane="0" toLane="0" via=":x1y3_4_0" tl="x1y3" linkIndex="4" dir="r" state="O"/>
    <connection from="x0y3_x1y3" to="x1y3_x2y3" fromLane="0" toLane="0" via=":x1y3_5_0" tl="x1y3" linkIndex="5" dir="s" state="O"/>
    <connection from="x1y0_x0y0" to="x0y0_x0y1" fromLane="0" toLane="0" via=":x0y0_1_0" dir="r" state="M"/>
    <connection from="x1y0_x1y1" to="x1y1_x2y1" fromLane="0" toLane="0" via=":x1y1_6_0" tl="x1y1" linkIndex="6" dir="r" state="O"/>
    <connection from="x1y0_x1y1" to="x1y1_x1y2" fromLane="0" toLane="0" via=":x1y1_7_0" tl="x1y1" linkIndex="7" dir="s" state="O"/>
    <connection from="x1y0_x1y1" to="x1y1_x0y1" fromLane="0" toLane="0" via=":x1y1_8_0" tl="x1y1" linkIndex="8" dir="l" state="o"/>
    <connection from="x1y0_x2y0" to="x2y0_x3y0" fromLane="0" toLane="0" via=":x2y0_4_0" tl="x2y0" linkIndex="4" dir="s" state="O"/>
    <connection from="x1y0_x2y0" to="x2y0_x2y1" fromLane="0" toLane="0" via=":x2y0_5_0" tl="x2y0" linkIndex="5" dir="l" state="o"/>
    <connection from="x1y1_x0y1" to="x0y1_x0y2" fromLane="0" toLane="0" via=":x0y1_2_0" tl="x0y1" linkIndex="2" dir="r" state="o"/>
    <connection from="x1y1_x0y1" to="x0y1_x0y0" fromLane="0" toLane="0" via=":x0y1_3_0" tl="x0y1" linkIndex="3" dir="l" state="o"/>
    <connection from="x1y1_x1y0" to="x1y0_x0y0" fromLane="0" toLane="0" via=":x1y0_0_0" tl="x1y0" linkIndex="0" dir="r" state="o"/>
    <connection from="x1y1_x1y0" to="x1y0_x2y0" fromLane="0" toLane="0" via=":x1y0_1_0" tl="x1y0" linkIndex="1" dir="l" state="o"/>
    <connection from="x1y1_x1y2" to="x1y2_x2y2" fromLane="0" toLane="0" via=":x1y2_6_0" tl="x1y2" linkIndex="6" dir="r" state="O"/>
    <connection from="x1y1_x1y2" to="x1y2_x1y3" fromLane="0" toLane="0" via=":x1y2_7_0" tl="x1y2" linkIndex="7" dir="s" state="O"/>
    <connection from="x1y1_x1y2" to="x1y2_x0y2" fromLane="0" toLane="0" via=":x1y2_8_0" tl="x1y2" linkIndex="8" dir="l" state="o"/>
    <connection from="x1y1_x2y1" to="x2y1_x2y0" fromLane="0" toLane="0" via=":x2y1_9_0" tl="x2y1" linkIndex="9" dir="r" state="o"/>
    <connection from="x1y1_x2y1" to="x2y1_x3y1" fromLane="0" toLane="0" via=":x2y1_10_0" tl="x2y1" linkIndex="10" dir="s" state="o"/>
    <connection from="x1y1_x2y1" to="x2y1_x2y2" fromLane="0" toLane="0" via=":x2y1_11_0" tl="x2y1" linkIndex="11" dir="l" state="o"/>
    <connection from="x1y2_x0y2" to="x0y2_x0y3" fromLane="0" toLane="0" via=":x0y2_2_0" tl="x0y2" linkIndex="2" dir="r" state="o"/>
    <connection from="x1y2_x0y2" to="x0y2_x0y1" fromLane="0" toLane="0" via=":x0y2_3_0" tl="x0y2" linkIndex="3" dir="l" state="o"/>
    <connection from="x1y2_x1y1" to="x1y1_x0y1" fromLane="0" toLane="0" via=":x1y1_0_0" tl="x1y1" linkIndex="0" dir="r" state="O"/>
    <connection from="x1y2_x1y1" to="x1y1_x1y0" fromLane="0" toLane="0" via=":x1y1_1_0" tl="x1y1" linkIndex="1" dir="s" state="O"/>
    <connection from="x1y2_x1y1" to="x1y1_x2y1" fromLane="0" toLane="0" via=":x1y1_2_0" tl="x1y1" linkIndex="2" dir="l" state="o"/>
    <connection from="x1y2_x1y3" to="x1y3_x2y3" fromLane="0" toLane="0" via=":x1y3_2_0" tl="x1y3" linkIndex="2" dir="r" state="o"/>
    <connection from="x1y2_x1y3" to="x1y3_x0y3" fromLane="0" toLane="0" via=":x1y3_3_0" tl="x1y3" linkIndex="3" dir="l" state="o"/>
    <connection from="x1y2_x2y2" to="x2y2_x2y1" fromLane="0" toLane="0" via=":x2y2_9_0" tl="x2y2" linkIndex="9" dir="r" state="o"/>
    <connection from="x1y2_x2y2" to="x2y2_x3y2" fromLane="0" toLane="0" via=":x2y2_10_0" tl="x2y2" linkIndex="10" dir="s" state="o"/>
    <connection from="x1y2_x2y2" to="x2y2_x2y3" fromLane="0" toLane="0" via=":x2y2_11_0" tl="x2y2" linkIndex="11" dir="l" state="o"/>
    <connection from="x1y3_x0y3" to="x0y3_x0y2" fromLane="0" toLane="0" via=":x0y3_0_0" dir="l" state="M"/>
    <connection from="x1y3_x1y2" to="x1y2_x0y2" fromLane="0" toLane="0" via=":x1y2_0_0" tl="x1y2" linkIndex="0" dir="r" state="O"/>
    <connection from="x1y3_x1y2" to="x1y2_x1y1" fromLane="0" toLane="0" via=":x1y2_1_0" tl="x1y2" linkIndex="1" dir="s" state="O"/>
    <connection from="x1y3_x1y2" to="x1y2_x2y2" fromLane="0" toLane="0" via=":x1y2_2_0" tl="x1y2" linkIndex="2" dir="l" state="o"/>
    <connection from="x1y3_x2y3" to="x2y3_x2y2" fromLane="0" toLane="0" via=":x2y3_4_0" tl="x2y3" linkIndex="4" dir="r" state="O"/>
    <connection from="x1y3_x2y3" to="x2y3_x3y3" fromLane="0" toLane="0" via=":x2y3_5_0" tl="x2y3" linkIndex="5" dir="s" state="O"/>
    <connection from="x2y0_x1y0" to="x1y0_x1y1" fromLane="0" toLane="0" via=":x1y0_2_0" tl="x1y0" linkIndex="2" dir="r" state="O"/>
    <connection from="x2y0_x1y0" to="x1y0_x0y0" fromLane="0" toLane="0" via=":x1y0_3_0" tl="x1y0" linkIndex="3" dir="s" state="O"/>
    <connection from="x2y0_x2y1" to="x2y1_x3y1" fromLane="0" toLane="0" via=":x2y1_6_0" tl="x2y1" linkIndex="6" dir="r" state="O"/>
    <connection from="x2y0_x2y1" to="x2y1_x2y2" fromLane="0" toLane="0" via=":x2y1_7_0" tl="x2y1" linkIndex="7" dir="s" state="O"/>
    <connection from="x2y0_x2y1" to="x2y1_x1y1" fromLane="0" toLane="0" via=":x2y1_8_0" tl="x2y1" linkIndex="8" dir="l" state="o"/>
    <connection from="x2y0_x3y0" to="x3y0_x3y1" fromLane="0" toLane="0" via=":x3y0_1_0" dir="l" state="M"/>
    <connection from="x2y1_x1y1" to="x1y1_x1y2" fromLane="0" toLane="0" via=":x1y1_3_0" tl="x1y1" linkIndex="3" dir="r" state="o"/>
    <connection from="x2y1_x1y1" to="x1y1_x0y1" fromLane="0" toLane="0" via=":x1y1_4_0" tl="x1y1" linkIndex="4" dir="s" state="o"/>
    <connection from="x2y1_x1y1" to="x1y1_x1y0" fromLane="0" toLane="0" via=":x1y1_5_0" tl="x1y1" linkIndex="5" dir="l" state="o"/>
    <connection from="x2y1_x2y0" to="x2y0_x1y0" fromLane="0" toLane="0" via=":x2y0_0_0" tl="x2y0" linkIndex="0" dir="r" state="o"/>
    <connection from="x2y1_x2y0" to="x2y0_x3y0" fromLane="0" toLane="0" via=":x2y0_1_0" tl="x2y0" linkIndex="1" dir="l" state="o"/>
    <connection from="x2y1_x2y2" to="x2y2_x3y2" fromLane="0" toLane="0" via=":x2y2_6_0" tl="x2y2" linkIndex="6" dir="r" state="O"/>
    <connection from="x2y1_x2y2" to="x2y2_x2y3" fromLane="0" toLane="0" via=":x2y2_7_0" tl="x2y2" linkIndex="7" dir="s" state="O"/>
    <connection from="x2y1_x2y2" to="x2y2_x1y2" fromLane="0" toLane="0" via=":x2y2_8_0" tl="x2y2" linkIndex="8" dir="l" state="o"/>
    <connection from="x2y1_x3y1" to="x3y1_x3y0" fromLane="0" toLane="0" via=":x3y1_4_0" tl="x3y1" linkIndex="4" dir="r" state="o"/>
    <connection from="x2y1_x3y1" to="x3y1_x3y2" fromLane="0" toLane="0" via=":x3y1_5_0" tl="x3y1" linkIndex="5" dir="l" state="o"/>
    <connection from="x2y2_x1y2" to="x1y2_x1y3" fromLane="0" toLane="0" via=":x1y2_3_0" tl="x1y2" linkIndex="3" dir="r" state="o"/>
    <connection from="x2y2_x1y2" to="x1y2_x0y2" fromLane="0" toLane="0" via=":x1y2_4_0" tl="x1y2" linkIndex="4" dir="s" state="o"/>
    <connection from="x2y2_x1y2" to="x1y2_x1y1" fromLane="0" toLane="0" via=":x1y2_5_0" tl="x1y2" linkIndex="5" dir="l" state="o"/>
    <connection from="x2y2_x2y1" to="x2y1_x1y1" fromLane="0" toLane="0" via=":x2y1_0_0" tl="x2y1" linkIndex="0" dir="r" state="O"/>
    <connection from="x2y2_x2y1" to="x2y1_x2y0" fromLane="0" toLane="0" via=":x2y1_1_0" tl="x2y1" linkIndex="1" dir="s" state="O"/>
    <connection from="x2y2_x2y1" to="x2y1_x3y1" fromLane="0" toLane="0" via=":x2y1_2_0" tl="x2y1" linkIndex="2" dir="l" state="o"/>
    <connection from="x2y2_x2y3" to="x2y3_x3y3" fromLane="0" toLane="0" via=":x2y3_2_0" tl="x2y3" linkIndex="2" dir="r" state="o"/>
    <connection from="x2y2_x2y3" to="x2y3_x1y3" fromLane="0" toLane="0" via=":x2y3_3_0" tl="x2y3" linkIndex="3" dir="l" state="o"/>
    <connection from="x2y2_x3y2" to="x3y2_x3y1" fromLane="0" toLane="0" via=":x3y2_4_0" tl="x3y2" linkIndex="4" dir="r" state="o"/>
    <connection from="x2y2_x3y2" to="x3y2_x3y3" fromLane="0" toLane="0" via=":x3y2_5_0" tl="x3y2" linkIndex="5" dir="l" state="o"/>
    <connection from="x2y3_x1y3" to="x1y3_x0y3" fromLane="0" toLane="0" via=":x1y3_0_0" tl="x1y3" linkIndex="0" dir="s" state="O"/>
    <connection from="x2y3_x1y3" to="x1y3_x1y2" fromLane="0" toLane="0" via=":x1y3_1_0" tl="x1y3" linkIndex="1" dir="l" state="o"/>
    <connection from="x2y3_x2y2" to="x2y2_x1y2" fromLane="0" toLane="0" via=":x2y2_0_0" tl="x2y2" linkIndex="0" dir="r" state="O"/>
    <connection from="x2y3_x2y2" to="x2y2_x2y1" fromLane="0" toLane="0" via=":x2y2_1_0" tl="x2y2" linkIndex="1" dir="s" state="O"/>
    <connection from="x2y3_x2y2" to="x2y2_x3y2" fromLane="0" toLane="0" via=":x2y2_2_0" tl="x2y2" linkIndex="2" dir="l" state="o"/>
    <connection from="x2y3_x3y3" to="x3y3_x3y2" fromLane="0" toLane="0" via=":x3y3_1_0" dir="r" state="M"/>
    <connection from="x3y0_x2y0" to="x2y0_x2y1" fromLane="0" toLane="0" via=":x2y0_2_0" tl="x2y0" linkIndex="2" dir="r" state="O"/>
    <connection from="x3y0_x2y0" to="x2y0_x1y0" fromLane="0" toLane="0" via=":x2y0_3_0" tl="x2y0" linkIndex="3" dir="s" state="O"/>
    <connection from="x3y0_x3y1" to="x3y1_x3y2" fromLane="0" toLane="0" via=":x3y1_2_0" tl="x3y1" linkIndex="2" dir="s" state="O"/>
    <connection from="x3y0_x3y1" to="x3y1_x2y1" fromLane="0" toLane="0" via=":x3y1_3_0" tl="x3y1" linkIndex="3" dir="l" state="o"/>
    <connection from="x3y1_x2y1" to="x2y1_x2y2" fromLane="0" toLane="0" via=":x2y1_3_0" tl="x2y1" linkIndex="3" dir="r" state="o"/>
    <connection from="x3y1_x2y1" to="x2y1_x1y1" fromLane="0" toLane="0" via=":x2y1_4_0" tl="x2y1" linkIndex="4" dir="s" state="o"/>
    <connection from="x3y1_x2y1" to="x2y1_x2y0" fromLane="0" toLane="0" via=":x2y1_5_0" tl="x2y1" linkIndex="5" dir="l" state="o"/>
    <connection from="x3y1_x3y0" to="x3y0_x2y0" fromLane="0" toLane="0" via=":x3y0_0_0" dir="r" state="M"/>
    <connection from="x3y1_x3y2" to="x3y2_x3y3" fromLane="0" toLane="0" via=":x3y2_2_0" tl="x3y2" linkIndex="2" dir="s" state="O"/>
    <connection from="x3y1_x3y2" to="x3y2_x2y2" fromLane="0" toLane="0" via=":x3y2_3_0" tl="x3y2" linkIndex="3" dir="l" state="o"/>
    <connection from="x3y2_x2y2" to="x2y2_x2y3" fromLane="0" toLane="0" via=":x2y2_3_0" tl="x2y2" linkIndex="3" dir="r" state="o"/>
    <connection from="x3y2_x2y2" to="x2y2_x1y2" fromLane="0" toLane="0" via=":x2y2_4_0" tl="x2y2" linkIndex="4" dir="s" state="o"/>
    <connection from="x3y2_x2y2" to="x2y2_x2y1" fromLane="0" toLane="0" via=":x2y2_5_0" tl="x2y2" linkIndex="5" dir="l" state="o"/>
    <connection from="x3y2_x3y1" to="x3y1_x2y1" fromLane="0" toLane="0" via=":x3y1_0_0" tl="x3y1" linkIndex="0" dir="r" state="O"/>
    <connection from="x3y2_x3y1" to="x3y1_x3y0" fromLane="0" toLane="0" via=":x3y1_1_0" tl="x3y1" linkIndex="1" dir="s" state="O"/>
    <connection from="x3y2_x3y3" to="x3y3_x2y3" fromLane="0" toLane="0" via=":x3y3_0_0" dir="l" state="M"/>
    <connection from="x3y3_x2y3" to="x2y3_x1y3" fromLane="0" toLane="0" via=":x2y3_0_0" tl="x2y3" linkIndex="0" dir="s" state="O"/>
    <connection from="x3y3_x2y3" to="x2y3_x2y2" fromLane="0" toLane="0" via=":x2y3_1_0" tl="x2y3" linkIndex="1" dir="l" state="o"/>
    <connection from="x3y3_x3y2" to="x3y2_x2y2" fromLane="0" toLane="0" via=":x3y2_0_0" tl="x3y2" linkIndex="0" dir="r" state="O"/>
    <connection from="x3y3_x3y2" to="x3y2_x3y1" fromLane="0" toLane="0" via=":x3y2_1_0" tl="x3y2" linkIndex="1" dir="s" state="O"/>

    <connection from=":x0y0_0" to="x0y0_x1y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y0_1" to="x0y0_x0y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x0y1_0" to="x0y1_x0y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x0y1_1" to="x0y1_x1y1" fromLane="0" toLane="0" via=":x0y1_6_0" dir="l" state="m"/>
    <connection from=":x0y1_6" to="x0y1_x1y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y1_2" to="x0y1_x0y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x0y1_3" to="x0y1_x0y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y1_4" to="x0y1_x1y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x0y1_5" to="x0y1_x0y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x0y2_0" to="x0y2_x0y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x0y2_1" to="x0y2_x1y2" fromLane="0" toLane="0" via=":x0y2_6_0" dir="l" state="m"/>
    <connection from=":x0y2_6" to="x0y2_x1y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y2_2" to="x0y2_x0y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x0y2_3" to="x0y2_x0y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y2_4" to="x0y2_x1y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x0y2_5" to="x0y2_x0y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x0y3_0" to="x0y3_x0y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x0y3_1" to="x0y3_x1y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y0_0" to="x1y0_x0y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y0_1" to="x1y0_x2y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y0_2" to="x1y0_x1y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y0_3" to="x1y0_x0y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y0_4" to="x1y0_x2y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y0_5" to="x1y0_x1y1" fromLane="0" toLane="0" via=":x1y0_6_0" dir="l" state="m"/>
    <connection from=":x1y0_6" to="x1y0_x1y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y1_0" to="x1y1_x0y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y1_1" to="x1y1_x1y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y1_2" to="x1y1_x2y1" fromLane="0" toLane="0" via=":x1y1_12_0" dir="l" state="m"/>
    <connection from=":x1y1_12" to="x1y1_x2y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y1_3" to="x1y1_x1y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y1_4" to="x1y1_x0y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y1_5" to="x1y1_x1y0" fromLane="0" toLane="0" via=":x1y1_13_0" dir="l" state="m"/>
    <connection from=":x1y1_13" to="x1y1_x1y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y1_6" to="x1y1_x2y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y1_7" to="x1y1_x1y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y1_8" to="x1y1_x0y1" fromLane="0" toLane="0" via=":x1y1_14_0" dir="l" state="m"/>
    <connection from=":x1y1_14" to="x1y1_x0y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y1_9" to="x1y1_x1y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y1_10" to="x1y1_x2y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y1_11" to="x1y1_x1y2" fromLane="0" toLane="0" via=":x1y1_15_0" dir="l" state="m"/>
    <connection from=":x1y1_15" to="x1y1_x1y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y2_0" to="x1y2_x0y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y2_1" to="x1y2_x1y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y2_2" to="x1y2_x2y2" fromLane="0" toLane="0" via=":x1y2_12_0" dir="l" state="m"/>
    <connection from=":x1y2_12" to="x1y2_x2y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y2_3" to="x1y2_x1y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y2_4" to="x1y2_x0y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y2_5" to="x1y2_x1y1" fromLane="0" toLane="0" via=":x1y2_13_0" dir="l" state="m"/>
    <connection from=":x1y2_13" to="x1y2_x1y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y2_6" to="x1y2_x2y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y2_7" to="x1y2_x1y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y2_8" to="x1y2_x0y2" fromLane="0" toLane="0" via=":x1y2_14_0" dir="l" state="m"/>
    <connection from=":x1y2_14" to="x1y2_x0y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y2_9" to="x1y2_x1y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y2_10" to="x1y2_x2y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y2_11" to="x1y2_x1y3" fromLane="0" toLane="0" via=":x1y2_15_0" dir="l" state="m"/>
    <connection from=":x1y2_15" to="x1y2_x1y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y3_0" to="x1y3_x0y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x1y3_1" to="x1y3_x1y2" fromLane="0" toLane="0" via=":x1y3_6_0" dir="l" state="m"/>
    <connection from=":x1y3_6" to="x1y3_x1y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y3_2" to="x1y3_x2y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y3_3" to="x1y3_x0y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x1y3_4" to="x1y3_x1y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x1y3_5" to="x1y3_x2y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y0_0" to="x2y0_x1y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y0_1" to="x2y0_x3y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y0_2" to="x2y0_x2y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y0_3" to="x2y0_x1y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y0_4" to="x2y0_x3y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y0_5" to="x2y0_x2y1" fromLane="0" toLane="0" via=":x2y0_6_0" dir="l" state="m"/>
    <connection from=":x2y0_6" to="x2y0_x2y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y1_0" to="x2y1_x1y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y1_1" to="x2y1_x2y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y1_2" to="x2y1_x3y1" fromLane="0" toLane="0" via=":x2y1_12_0" dir="l" state="m"/>
    <connection from=":x2y1_12" to="x2y1_x3y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y1_3" to="x2y1_x2y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y1_4" to="x2y1_x1y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y1_5" to="x2y1_x2y0" fromLane="0" toLane="0" via=":x2y1_13_0" dir="l" state="m"/>
    <connection from=":x2y1_13" to="x2y1_x2y0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y1_6" to="x2y1_x3y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y1_7" to="x2y1_x2y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y1_8" to="x2y1_x1y1" fromLane="0" toLane="0" via=":x2y1_14_0" dir="l" state="m"/>
    <connection from=":x2y1_14" to="x2y1_x1y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y1_9" to="x2y1_x2y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y1_10" to="x2y1_x3y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y1_11" to="x2y1_x2y2" fromLane="0" toLane="0" via=":x2y1_15_0" dir="l" state="m"/>
    <connection from=":x2y1_15" to="x2y1_x2y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y2_0" to="x2y2_x1y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y2_1" to="x2y2_x2y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y2_2" to="x2y2_x3y2" fromLane="0" toLane="0" via=":x2y2_12_0" dir="l" state="m"/>
    <connection from=":x2y2_12" to="x2y2_x3y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y2_3" to="x2y2_x2y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y2_4" to="x2y2_x1y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y2_5" to="x2y2_x2y1" fromLane="0" toLane="0" via=":x2y2_13_0" dir="l" state="m"/>
    <connection from=":x2y2_13" to="x2y2_x2y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y2_6" to="x2y2_x3y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y2_7" to="x2y2_x2y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y2_8" to="x2y2_x1y2" fromLane="0" toLane="0" via=":x2y2_14_0" dir="l" state="m"/>
    <connection from=":x2y2_14" to="x2y2_x1y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y2_9" to="x2y2_x2y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y2_10" to="x2y2_x3y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y2_11" to="x2y2_x2y3" fromLane="0" toLane="0" via=":x2y2_15_0" dir="l" state="m"/>
    <connection from=":x2y2_15" to="x2y2_x2y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y3_0" to="x2y3_x1y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x2y3_1" to="x2y3_x2y2" fromLane="0" toLane="0" via=":x2y3_6_0" dir="l" state="m"/>
    <connection from=":x2y3_6" to="x2y3_x2y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y3_2" to="x2y3_x3y3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y3_3" to="x2y3_x1y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x2y3_4" to="x2y3_x2y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x2y3_5" to="x2y3_x3y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x3y0_0" to="x3y0_x2y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x3y0_1" to="x3y0_x3y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y1_0" to="x3y1_x2y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x3y1_1" to="x3y1_x3y0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x3y1_2" to="x3y1_x3y2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x3y1_3" to="x3y1_x2y1" fromLane="0" toLane="0" via=":x3y1_6_0" dir="l" state="m"/>
    <connection from=":x3y1_6" to="x3y1_x2y1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y1_4" to="x3y1_x3y0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x3y1_5" to="x3y1_x3y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y2_0" to="x3y2_x2y2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x3y2_1" to="x3y2_x3y1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x3y2_2" to="x3y2_x3y3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":x3y2_3" to="x3y2_x2y2" fromLane="0" toLane="0" via=":x3y2_6_0" dir="l" state="m"/>
    <connection from=":x3y2_6" to="x3y2_x2y2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y2_4" to="x3y2_x3y1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":x3y2_5" to="x3y2_x3y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y3_0" to="x3y3_x2y3" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":x3y3_1" to="x3y3_x3y2" fromLane="0" toLane="0" dir="r" state="M"/>

</net>
