"""Small made-up tables in layouts that people publish."""

FLAGGED_VALUES = (
    "freq,unit,geo\\TIME_PERIOD\t2020 \t2021 \t2022 \n"
    "A,PC,AA\t71.2 \t72.0 b\t73.1 p\n"
    "A,PC,BB\t65.0 \t66.4 b\t67.0 \n"
    "A,PC,CC\t: \t58.3 b\t59.9 \n"
    "A,PC,DD\t80.1 \t80.9 \t81.5 e\n"
    "A,PC,EE\t77.3 \t78.0 b\t78.8 \n"
)
WEIGHTS_AND_TYPE_ROWS = (
    "Supplier,Quality,Price,Delivery\n"
    "North,70,3400,92\n"
    "South,82,3900,88\n"
    "East,64,3100,95\n"
    "West,90,4200,80\n"
    "weights,0.5,0.3,0.2\n"
    "type,1,-1,1\n"
)
DIRECTION_ROW = "Offer,Quality,Price\nDirection,max,min\nNorth,70,3400\nSouth,82,3900\nEast,64,3100\n"
GAPS_IN_FIRST_ROW = (
    "Country,Health,Income,School\nAland,:,:,7\nBorland,82,3900,6\nCorland,64,3100,7\nDorland,70,3000,4\n"
)
OFFERS_V1 = "Offer,Quality,Price\nNorth,70,3400\nSouth,82,3900\nEast,64,3100\nWest,85,5200\n"
CRITERIA_IN_ROWS = (
    "Criterion,Weight,Offer A,Offer B,Offer C\n"
    "Price,40%,7,9,5\n"
    "Quality,35%,8,5,9\n"
    "Support,25%,6,7,8\n"
    "Total,100%,7.1,7.1,7.15\n"
)
LONG_FORMAT = (
    "Country,Indicator,Value\n"
    "Aland,Health,7.1\n"
    "Aland,Income,5.2\n"
    "Aland,Safety,8.0\n"
    "Borland,Health,6.4\n"
    "Borland,Income,7.7\n"
    "Borland,Safety,5.9\n"
)
VERBAL_SCALE = "Offer,Quality,Price\nNorth,good,3400\nSouth,very good,3900\nEast,poor,3100\n"
OFFERS_V2 = OFFERS_V1.replace("East,64", "East,65")
